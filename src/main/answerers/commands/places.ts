import { cityMapping } from 'city-timezones';
import { capitalised, tidy } from './wording';

type City = (typeof cityMapping)[number];

export interface Place {
  /** As it is said back, with enough to tell it from a namesake. */
  name: string;
  zone: string;
  /** The city that `zone` is for, when the place has several. */
  largestCity?: string;
  /** As a weather service wants it. Absent for a time zone. */
  query?: string;
}

/** A place counts as having one time zone when this share of its people live by it. */
const MOST = 0.85;
const REGIONS = new Intl.DisplayNames('en', { type: 'region' });

const ZONES: [RegExp, name: string, zone: string][] = [
  [/^(eastern|east coast|e[sd]?t)$/, 'Eastern Time', 'America/New_York'],
  [/^(central|c[sd]?t)$/, 'US Central Time', 'America/Chicago'],
  [/^(mountain|m[sd]t)$/, 'Mountain Time', 'America/Denver'],
  [/^(pacific|west coast|p[sd]?t)$/, 'Pacific Time', 'America/Los_Angeles'],
  [/^(atlantic|a[sd]t)$/, 'Atlantic Time', 'America/Halifax'],
  [/^(utc|gmt|zulu|greenwich( mean)?|(coordinated )?universal)$/, 'UTC', 'UTC'],
  [/^(british|bst)$/, 'British time', 'Europe/London'],
  [/^(central europe(an)?|ces?t)$/, 'Central European Time', 'Europe/Paris'],
  [/^(eastern europe(an)?|ees?t)$/, 'Eastern European Time', 'Europe/Athens'],
  [/^(australian eastern|ae[sd]t)$/, 'Australian Eastern Time', 'Australia/Sydney'],
  [/^(indian|ist)$/, 'India', 'Asia/Kolkata'],
  [/^(japanese|jst)$/, 'Japan', 'Asia/Tokyo'],
];

const OTHER_NAMES = new Map(
  Object.entries({
    'united states': 'the us|usa|america|the states',
    'united kingdom': 'uk|britain|great britain|england|scotland|wales|northern ireland',
    'united arab emirates': 'uae',
    netherlands: 'holland',
    'new york': 'nyc|new york city',
    'los angeles': 'la|l a',
    'las vegas': 'vegas',
    'san francisco': 'sf',
    'washington dc': 'dc|d c|washington d c',
    'tel aviv yafo': 'tel aviv',
    'ho chi minh city': 'saigon',
    bengaluru: 'bangalore',
    mumbai: 'bombay',
    kyiv: 'kiev',
  }).flatMap(([name, others]) => others.split('|').map((other) => [other, name])),
);

function keyOf(name: string): string {
  const letters = name.normalize('NFKD').replace(/[\p{M}.,']/gu, '');
  return tidy(letters.toLowerCase().replace(/[-_]/g, ' ').replace('&', 'and'))
    .replace(/\bsaint\b/, 'st')
    .replace(/\bfort\b/, 'ft');
}

const CITIES = cityMapping.filter(({ timezone }) => timezone).sort((a, b) => b.pop - a.pop);
const countryOf = ({ iso2, country }: City): string =>
  (/^[A-Z]{2}$/.test(iso2) && REGIONS.of(iso2)) || country;

/** Each list starts with its largest city. */
function indexBy(namesOf: (city: City) => (string | undefined)[]): Map<string, City[]> {
  const index = new Map<string, City[]>();
  const keys = new Map<string, string>();
  for (const city of CITIES) {
    for (const name of namesOf(city)) {
      if (!name) continue;
      const key = keys.get(name) ?? keyOf(name);
      const cities = index.get(key) ?? [];
      if (cities.at(-1) !== city) cities.push(city);
      keys.set(name, key);
      index.set(key, cities);
    }
  }
  return index;
}

const byCity = indexBy(({ city, city_ascii: ascii }) => [city, ascii]);
const byProvince = indexBy(({ province }) => [province]);
const byState = indexBy(({ state_ansi: code }) => [code]);
const byCountry = indexBy((city) => [city.country, countryOf(city)]);
const IANA = Intl.supportedValuesOf('timeZone');

/** A time zone, country, region or city, or a town followed by its region or country. */
export function placeNamed(words: string): Place | undefined {
  const bare = words.replace(/^the |^[a-z]+\/(?=[a-z_]+$)/, '');
  const zoneName = bare.replace(/^us | (standard|daylight|summer)\b/g, '');
  const [, name, zone] = ZONES.find(([pattern]) => pattern.test(zoneName)) ?? [];
  if (name && zone) return { name, zone };
  const [, sign, hours] = /^(?:utc|gmt) ?(\+|-|plus|minus) ?(\d|1[0-2])$/.exec(bare) ?? [];
  if (hours) {
    const isEast = sign === '+' || sign === 'plus';
    // These zones are named with the opposite sign.
    const zone = `Etc/GMT${isEast ? '-' : '+'}${hours}`;
    return { name: `UTC ${isEast ? 'plus' : 'minus'} ${hours}`, zone };
  }
  const key = keyOf(OTHER_NAMES.get(words) ?? OTHER_NAMES.get(zoneName) ?? zoneName);
  return whole(key) ?? ianaZone(key) ?? townInRegion(key) ?? whole(`the ${key}`);
}

function whole(key: string): Place | undefined {
  const [country, province, cities] = [byCountry, byProvince, byCity].map((all) => all.get(key));
  const [city] = cities ?? [];
  const [chief] = country ?? province ?? [];
  const hasNamesake = (one: City): boolean =>
    [...(cities ?? []), ...(province?.slice(0, 1) ?? [])].some(
      (other) => other.timezone !== one.timezone && other.pop > one.pop / 20,
    );

  if (country && chief) {
    const name = /^(united|netherlands|philippines)/.test(key) ? 'the ' : '';
    const said = province && hasNamesake(chief) ? 'the country of ' : name;
    return region(said + countryOf(chief), countryOf(chief), country);
  }
  if (province && chief && chief.pop > (city?.pop ?? 0) && chief.province !== city?.province) {
    const country = hasNamesake(chief) ? `, ${countryOf(chief)}` : '';
    const name = key === 'washington' ? 'Washington State' : chief.province + country;
    const own = province.filter(({ iso2 }) => iso2 === chief.iso2);
    return region(name, `${chief.province}, ${countryOf(chief)}`, own);
  }
  if (!city) return undefined;
  const where = city.iso2 === 'US' ? city.province : countryOf(city);
  const name = hasNamesake(city) ? `${city.city}, ${where}` : city.city;
  return { name, zone: city.timezone, query: spelledOut(city.city) };
}

function ianaZone(key: string): Place | undefined {
  const zone = IANA.find((each) => `/${keyOf(each)}`.endsWith(`/${key}`));
  const name = zone?.replace(/.*\//, '').replaceAll('_', ' ');
  return zone && name ? { name, zone, query: name } : undefined;
}

function townInRegion(key: string): Place | undefined {
  const words = key.split(' ');
  for (let cut = 1; cut < words.length; cut++) {
    const town = words.slice(0, cut).join(' ').replace(/ in$/, '');
    const rest = words.slice(cut).join(' ');
    const area = OTHER_NAMES.get(rest) ?? rest;
    const lists = [byState, byProvince, byCountry].map((index) => index.get(area) ?? []);
    const city = byCity.get(town)?.find((each) => lists.some((list) => list.includes(each)));
    // Too many ordinary words are also a state's code, for those to vouch for an unknown town.
    const isWord = /^(in|me|or|hi|ok|oh|id|pa|ma)$/.test(area);
    const list = lists.find((each) => (city ? each.includes(city) : each.length > 0 && !isWord));
    const [chief] = list ?? [];
    if (!list || !chief) continue;

    const name = list === lists[2] ? countryOf(chief) : chief.province;
    if (city) {
      const query = `${spelledOut(city.city)}, ${name}`;
      return { name: `${city.city}, ${name}`, zone: city.timezone, query };
    }
    const isPart = /^(north|south|east|west)(ern)?$|^(central|upstate)$/.test(town);
    if (cut <= 3) return region(name, isPart ? name : `${titled(town)}, ${name}`, list);
  }
  return undefined;
}

function region(name: string, query: string, cities: City[]): Place | undefined {
  const [largest] = cities;
  if (!largest) return undefined;
  const zones = [...new Set(cities.map(({ timezone }) => timezone))];
  const alike = zones.filter((zone) => rulesOf(zone) === rulesOf(largest.timezone));
  const people = (some: City[]): number => some.reduce((sum, { pop }) => sum + pop, 0);
  const isOne = people(cities.filter((c) => alike.includes(c.timezone))) >= MOST * people(cities);
  return { name, query, zone: largest.timezone, largestCity: isOne ? undefined : largest.city };
}

/** The same for zones whose clocks agree in winter and in summer. */
function rulesOf(timeZone: string): string {
  const clock = new Intl.DateTimeFormat('en', { timeZone, timeStyle: 'short' });
  return [0, 6].map((month) => clock.format(Date.UTC(2026, month, 15))).join();
}

function spelledOut(name: string): string {
  return name.replace(/^Ft\./, 'Fort').replace(/,.*/, '');
}

export function titled(words: string): string {
  return words.split(' ').map(capitalised).join(' ');
}

export function isInUnitedStates(zone: string): boolean {
  return CITIES.find(({ timezone }) => timezone === zone)?.iso2 === 'US';
}

/** Names for a recognizer to listen for, in plain letters. English speakers name their own towns most. */
export function wellKnownPlaces(): { famous: string[]; others: string[] } {
  const isEnglish = ({ iso2 }: City): boolean => /^(US|GB|IE|CA|AU|NZ)$/.test(iso2);
  const names = (all: string[]): string[] =>
    [...new Set(all.map(keyOf))].filter((name) => /^[a-z ]+$/.test(name));
  const cities = (english: number, other: number): string[] =>
    CITIES.filter((city) => city.pop >= (isEnglish(city) ? english : other)).map(
      (city) => city.city_ascii,
    );
  const zoneCities = IANA.filter((zone) => zone.startsWith('Europe/')).map((zone) => zone.slice(7));
  const states = CITIES.filter(({ iso2 }) => iso2 === 'US').map(({ province }) => province);
  return {
    famous: names([...cities(1e6, 5e6), ...zoneCities]),
    others: names([...cities(2e5, 2e6), ...states, ...byCountry.keys()]),
  };
}
