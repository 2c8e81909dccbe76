import { expect, it } from 'vitest';
import { relaySchema } from '#shared/project/items';
import { radioSchema } from '#shared/project/radio';
import { parseNumber } from '#renderer/ui/number-input';

const power = { unit: 'dBm', range: relaySchema.shape.powerDbm };
const overhead = { unit: '%', scale: 0.01, range: radioSchema.shape.overhead };
const count = { range: radioSchema.shape.subcarrierCount };

it.each([
  ['27,5', power, 27.5],
  [' −3.25 dbm ', power, -3.25],
  [',5', power, 0.5],
  ['1 024', count, 1024],
  ['7 %', overhead, 0.07],
  ['52,205', {}, 52.205],
  ['1e3', {}, 1000],
])('a field reads %j', (typed, rules, value) => {
  expect(parseNumber(typed, rules)).toEqual({ value });
});

it.each([
  ['', power, 'Enter a number in dBm, such as 12.5 or 12,5.'],
  ['2 MW', power, 'Enter a number in dBm, such as 12.5 or 12,5.'],
  ['0 W', power, '0 W cannot be given in dBm.'],
  ['0x10', {}, 'Enter a number, such as 12.5 or 12,5.'],
  ['81', power, 'Must be from -30 to 80 dBm.'],
  ['95', overhead, 'Must be from 0 to 90 %.'],
  ['12,5', count, 'Must be a whole number.'],
  ['1,000', count, 'A comma is a decimal mark here. Write 1000 or 1.'],
  ['1,800', { range: { minValue: 30, maxValue: 6000 } }, 'Must be from 30 to 6000. A comma is a decimal mark here.'],
  ['1e999', {}, 'That number is too large.'],
])('a field refuses %j', (typed, rules, refusal) => {
  expect(parseNumber(typed, rules)).toEqual({ refusal });
});

it.each([
  ['10 W', power, 40],
  ['100mW', power, 20],
  ['1,5 km', { unit: 'm' }, 1500],
  ['100 ft', { unit: 'm' }, 30.48],
  ['1.8 GHz', { unit: 'MHz' }, 1800],
  ['2 Mbit/s', { unit: 'kbit/s', scale: 1000 }, 2e6],
])('a field converts %j', (typed, rules, value) => {
  expect(parseNumber(typed, rules)).toEqual({ value });
});
