import './forecast.css';
import type { ReactNode } from 'react';
import type { WeatherDay, WeatherHour, WeatherResult } from '../../../shared/tools/results';

const [WIDTH, HEIGHT, MARGIN] = [280, 96, 18];
/** From the top of the chart: the temperature's band, and the line that the bars stand on. */
const [WARMEST, COLDEST, BASE] = [18, 52, 80];
const BAR_HEIGHT = 22;
const LABELS = 6;

const degrees = (value: number): string => `${Math.round(value) || 0}°`;
/** The times are the place's own, so no zone may shift them. */
const written = (time: string, style: Intl.DateTimeFormatOptions): string =>
  new Date(`${time}Z`).toLocaleString('en', { ...style, timeZone: 'UTC' });

export function Forecast({ today, days = [], hours = [] }: WeatherResult): ReactNode {
  if (days.length + hours.length === 0) return null;
  return (
    <div className="forecast">
      {days.length > 0 && <Days days={days} today={today} />}
      {hours.length > 1 && <Hours hours={hours} />}
    </div>
  );
}

function Days({ days, today }: { days: WeatherDay[]; today?: string }): ReactNode {
  const lowest = Math.min(...days.map(({ low }) => low));
  const span = Math.max(...days.map(({ high }) => high)) - lowest || 1;
  const share = (value: number): string => `${(100 * value) / span}%`;
  return (
    <table aria-label="Forecast by the day">
      <tbody>
        {days.map(({ date, conditions, low, high, precipitationPercent: wet = 0 }) => (
          <tr key={date}>
            <th scope="row">
              {date === today ? 'Today' : written(`${date}T00:00`, { weekday: 'short' })}
            </th>
            <td className="sky">
              {conditions} {wet >= 20 && <small title="Chance of rain or snow">{wet}%</small>}
            </td>
            <td className="low">{degrees(low)}</td>
            <td className="range" aria-label="to">
              <i style={{ marginLeft: share(low - lowest), width: share(high - low) }} />
            </td>
            <td>{degrees(high)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Hours({ hours }: { hours: WeatherHour[] }): ReactNode {
  const temperatures = hours.map(({ temperature }) => temperature);
  const [low, high] = [Math.min(...temperatures), Math.max(...temperatures)];
  const wettest = Math.max(...hours.map(({ precipitationPercent = 0 }) => precipitationPercent));
  const step = (WIDTH - 2 * MARGIN) / (hours.length - 1);
  const barWidth = Math.min(14, step * 0.7);
  const points = hours.map((hour, index) => ({
    ...hour,
    x: MARGIN + index * step,
    // A steady day stays flat, where a tight scale would draw a tenth of a degree as a cliff.
    y: COLDEST - ((hour.temperature - low) / Math.max(4, high - low)) * (COLDEST - WARMEST),
    bar: ((hour.precipitationPercent ?? 0) / 100) * BAR_HEIGHT,
  }));
  const labelled = points.filter((_, index) => index % Math.ceil(hours.length / LABELS) === 0);
  const rain = `Bars: chance of rain or snow, up to ${wettest}%`;
  return (
    <figure>
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={`By the hour: from ${degrees(low)} to ${degrees(high)}`}
      >
        {points.map(({ time, x, bar }) => (
          <rect key={time} x={x - barWidth / 2} y={BASE - bar} width={barWidth} height={bar} />
        ))}
        <line x2={WIDTH} y1={BASE} y2={BASE} />
        <polyline points={points.map(({ x, y }) => `${x},${y}`).join(' ')} />
        {labelled.map(({ time, x, y, temperature }) => (
          <g key={time}>
            <circle cx={x} cy={y} r={2.5} />
            <text x={x} y={y - 7}>
              {degrees(temperature)}
            </text>
            <text className="hour" x={x} y={HEIGHT - 3}>
              {written(time, { hour: 'numeric' })}
            </text>
          </g>
        ))}
      </svg>
      {wettest > 0 && <figcaption>{rain}</figcaption>}
    </figure>
  );
}
