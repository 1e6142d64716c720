import type { ReactNode } from 'react';
import type { WeatherResult } from '../../../shared/tools/results';
import { ExternalLink } from '../../widgets/external-link';
import { Forecast } from './forecast';

export function WeatherView(weather: WeatherResult): ReactNode {
  const { place, conditions, temperature, feelsLike, humidityPercent, windSpeed, units, source } =
    weather;
  const degrees = (value: number): string => `${Math.round(value)}${units.temperature}`;
  return (
    <>
      <p>{place}</p>
      <p className="figure">
        {degrees(temperature)} · {conditions}
      </p>
      <p>
        Feels like {degrees(feelsLike)}, humidity {humidityPercent}%, wind {Math.round(windSpeed)}{' '}
        {units.windSpeed}
      </p>
      <Forecast {...weather} />
      <small>
        Weather data by <ExternalLink url={`https://${source}`}>{source}</ExternalLink>
      </small>
    </>
  );
}
