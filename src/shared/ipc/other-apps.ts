import { z } from 'zod';
import { DESKTOP_PERMISSIONS } from '../tools/desktop-needs';

export const otherAppRequests = {
  /** Has main note which app is in front, for the tools that this turn may call. */
  beginTurn: z.void(),
  openDesktopPermission: z.enum(DESKTOP_PERMISSIONS),
};

export interface OtherAppReplies {
  beginTurn: undefined;
  openDesktopPermission: undefined;
}
