import { count } from './words.js';

const UNITS: [name: string, seconds: number][] = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
];

/** In UTC, as YYYY-MM-DD. */
export function today(): string {
  return new Date().toISOString().slice(0, 10);
}

export function describeAge(then: string, now: number = Date.now()): string {
  const age = (now - Date.parse(then)) / 1000;
  const unit = UNITS.find(([, seconds]) => age >= seconds);
  return unit ? `${count(Math.floor(age / unit[1]), unit[0])} ago` : 'just now';
}
