import { desktopName } from '../../../package.json';

/** How the installers, the Wayland portal and Windows' notifications know Sayso. */
export const APP_ID = desktopName.replace(/\.desktop$/, '');
