/** Parsers for option values. Commander adds the option's name to their messages. */
import { InvalidArgumentError, Option } from 'commander';

export function numberIn(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a number from ${least} to ${most}.`);
  };
}

export function integerIn(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^[+-]?\d+$/.test(text.trim()) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function seedOption(description = "seed of the random draws (default: the project's)"): Option {
  return new Option('--seed <n>', description).argParser(integerIn(0, Number.MAX_SAFE_INTEGER));
}

export function scenarioOption(): Option {
  return new Option('--scenario <name>', 'the scenario to work on (default: the first)');
}

export function jsonOption(): Option {
  return new Option('--json', 'print one JSON value');
}
