// A reply in the shape that Open-Meteo documents, for a place on UTC.
const HOUR_MS = 3600_000;

/** Each day is a degree warmer than the one before and warmest at 3 PM. Every third day it rains, from tomorrow. */
export function openMeteoReply(now) {
  const midnight = Date.parse(now.toISOString().slice(0, 10));
  const stamp = (hours) => new Date(midnight + hours * HOUR_MS).toISOString().slice(0, 16);
  const count = (length) => [...Array(length).keys()];
  const [days, hours] = [count(14), count(14 * 24)];
  const isWet = (day) => day % 3 === 1;
  const isWetAt = (hour) => isWet(Math.floor(hour / 24)) && hour % 24 >= 12;
  return {
    current: {
      time: now.toISOString().slice(0, 16),
      temperature_2m: -2.4,
      apparent_temperature: -3,
      relative_humidity_2m: 80,
      wind_speed_10m: 12,
      weather_code: 71,
    },
    daily: {
      time: days.map((day) => stamp(day * 24).slice(0, 10)),
      temperature_2m_max: days.map((day) => day + 5),
      temperature_2m_min: days.map((day) => day - 5),
      precipitation_probability_max: days.map((day) => (isWet(day) ? 80 : 5)),
      wind_speed_10m_max: days.map(() => 32.2),
      weather_code: days.map((day) => (isWet(day) ? 63 : 2)),
    },
    hourly: {
      time: hours.map(stamp),
      temperature_2m: hours.map(
        (hour) =>
          Math.floor(hour / 24) + Math.round(50 * Math.cos(((hour - 15) * Math.PI) / 12)) / 10,
      ),
      precipitation_probability: hours.map((hour) => (isWetAt(hour) ? 80 : 5)),
      weather_code: hours.map((hour) => (isWetAt(hour) ? 63 : 2)),
    },
  };
}
