export interface Unit {
  /** In the singular and the plural. */
  names: [string, string];
  kind: string;
  /** The calculator's name for it, or for the unit that `factor` measures it in. */
  symbol: string;
  factor?: string;
  pattern: RegExp;
}

type Row = [names: string, symbol: string, others?: string, factor?: string];

const TABLE: Record<string, Row[]> = {
  length: [
    ['millimeter', 'mm'],
    ['centimeter', 'cm'],
    ['meter', 'm'],
    ['kilometer', 'km', 'kms'],
    ['inch/inches', 'inch', 'in'],
    ['foot/feet', 'ft'],
    ['yard', 'yd'],
    ['mile', 'mi'],
    ['nautical mile', 'km', '', '1.852'],
  ],
  weight: [
    ['milligram', 'mg'],
    ['gram', 'g'],
    ['kilogram', 'kg', 'kilos?|kgs'],
    ['tonne', 'tonne', 'metric tons?'],
    ['ounce', 'oz'],
    ['pound', 'lb', 'lbs'],
    ['stone/stone', 'stone', 'stones'],
    ['US ton', 'ton'],
  ],
  volume: [
    ['milliliter', 'ml', 'mls|cc'],
    ['centiliter', 'cl'],
    ['deciliter', 'dl'],
    ['liter', 'l'],
    ['cubic meter', 'm3'],
    ['cubic foot/cubic feet', 'cuft'],
    // The calculator's own spoons are metric, and would make a cup 47.3 teaspoons.
    ['teaspoon', 'floz', 'tsps?|tea spoons?', '(1/6)'],
    ['tablespoon', 'floz', 'tbsps?|table spoons?', '(1/2)'],
    ['fluid ounce', 'floz', 'fl oz'],
    ['US cup', 'cup'],
    ['US pint', 'pint'],
    ['US quart', 'quart', 'qt'],
    ['US gallon', 'gallon', 'gal'],
    ['imperial pint', 'l', '(?:uk|british) pints?', '0.56826125'],
    ['imperial gallon', 'l', '(?:uk|british) gallons?', '4.54609'],
  ],
  area: [
    ['square meter', 'm2', 'm\\^2|sq m'],
    ['square kilometer', 'km2', 'km\\^2|sq km'],
    ['square inch/square inches', 'sqin'],
    ['square foot/square feet', 'sqft', 'sq ft'],
    ['square yard', 'sqyd'],
    ['square mile', 'sqmi'],
    ['acre', 'acre'],
    ['hectare', 'hectare'],
  ],
  speed: [
    ['mile per hour/miles per hour', 'mi/h', 'mph|miles an hour'],
    [
      'kilometer per hour/kilometers per hour',
      'km/h',
      'kph|kmh|km per hour|kilomet(?:er|re)s an hour',
    ],
    ['meter per second/meters per second', 'm/s'],
    ['knot', 'km/h', '', '1.852'],
  ],
  temperature: [
    [
      'degree Celsius/degrees Celsius',
      'degC',
      '(?:degrees? |° ?)?(?:celsius|celcius|centigrade|c)',
    ],
    [
      'degree Fahrenheit/degrees Fahrenheit',
      'degF',
      '(?:degrees? |° ?)?(?:fahrenheit|farenheit|f)',
    ],
    ['kelvin/kelvin', 'K', '(?:degrees? )?kelvins?'],
  ],
  time: [
    ['millisecond', 'ms'],
    ['second', 's', 'secs?'],
    ['minute', 'minute', 'mins?'],
    ['hour', 'hour', 'hrs?'],
    ['day', 'day'],
    ['week', 'week'],
    ['month', 'month'],
    ['year', 'year'],
    ['decade', 'decade'],
    ['century/centuries', 'century'],
  ],
  data: [
    ['bit', 'bits'],
    ['byte', 'bytes'],
    ['kilobyte', 'kB'],
    ['megabyte', 'MB'],
    ['gigabyte', 'GB', 'gigs?'],
    ['terabyte', 'TB'],
  ],
  energy: [
    ['joule', 'J'],
    ['kilojoule', 'kJ'],
    ['kilocalorie', 'kJ', 'kcal|calories?', '4.184'],
    ['kilowatt hour', 'kWh'],
  ],
  power: [
    ['watt', 'W'],
    ['kilowatt', 'kW'],
    ['horsepower/horsepower', 'hp'],
  ],
  pressure: [
    ['bar/bar', 'bar', 'bars'],
    ['psi/psi', 'psi'],
    ['kilopascal', 'kPa'],
    ['atmosphere', 'atm'],
  ],
  angle: [
    ['degree', 'deg'],
    ['radian', 'rad'],
  ],
};

const UNITS = Object.entries(TABLE).flatMap(([kind, rows]) =>
  rows.map(([names, symbol, others, factor]): Unit => {
    const [one = '', many = `${one}s`] = names.split('/');
    // "5k" is more often a race or a sum of money than a temperature.
    const short = factor || symbol === 'K' ? '' : symbol;
    const pattern = [one, many, short, others]
      .filter(Boolean)
      .join('|')
      .replaceAll('US ', '(?:us )?')
      .replace(/(met|lit)er/g, '$1(?:er|re)');
    return {
      names: [one, many],
      kind,
      symbol,
      factor,
      pattern: new RegExp(`^(?:${pattern})$`, 'i'),
    };
  }),
);

export function unitNamed(words: string): Unit | undefined {
  return UNITS.find(({ pattern }) => pattern.test(words));
}
