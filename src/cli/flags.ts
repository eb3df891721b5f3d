import { availableParallelism } from 'node:os';
import { type Command, Option } from 'commander';
import type { SettingKey } from '../experiment/experiment';
import type { Entry } from '../experiment/settings/entries';
import { CONSTANT_PREFIX, nameOf, sureNameOf } from '../experiment/settings/names';
import { SETTING_KEYS, SETTINGS } from '../experiment/settings/table';
import { describeDomain, type Domain, parseValue } from '../numerics/domain';
import { InputError, quote } from '../numerics/input-error';
import { BUILT_IN, SYSTEM_IDS } from '../problems/built-in';

/** What commander makes of the flags that `addSettings` adds. */
export interface SettingFlags {
  equations?: string;
  data?: string[];
  test?: string;
  const?: string[];
  method?: string[];
  loss?: string[];
  [setting: string]: unknown;
}

const FLAG_KEYS = SETTING_KEYS.filter((key) => !SETTINGS[key].isRecord && key !== 'modelEquations');
const REPEATABLE: SettingKey[] = ['loss', 'data', 'observe', 'free', 'log', 'terms'];

const CONSTANT_NAMES = new Set(
  SYSTEM_IDS.flatMap((id) => BUILT_IN[id].constants.map(({ name }) => name)),
);

const PLACEHOLDERS: Record<Domain['kind'], string> = {
  number: '<x>',
  integer: '<n>',
  choice: '<name>',
  choices: '<name>',
  switch: '[on|off]',
  text: '<text>',
};

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function numberFlag(flag: string, domain: Domain): (text: string) => number {
  return (text) => parseValue(flag, domain, text) as number;
}

export function jobsOption(): Option {
  return new Option(
    '--jobs <n>',
    'how many cores to use: one a run, and any others for the parts of its batches',
  )
    .argParser(numberFlag('--jobs', { kind: 'integer', min: 1, max: 1024 }))
    .default(availableParallelism(), 'one a core');
}

export function settingOption(key: SettingKey, name = nameOf(key)): Option {
  if (key === 'equations')
    return new Option(
      '--equations <file>',
      'Typed equations, or a model from MATLAB, R, Julia, Python, XPPAUT and others.',
    );
  if (key === 'data')
    return new Option('--data <file>', 'Measurements; repeat it for several files.');
  const { domain, help } = SETTINGS[key];
  const allowed = domain.kind === 'text' ? '' : ` Takes ${describeDomain(domain)}.`;
  return new Option(`--${name} ${PLACEHOLDERS[domain.kind]}`, help + allowed);
}

/** Adds a setting under its public name and, unlisted, under its other spellings. */
export function addSetting(command: Command, key: SettingKey): void {
  const { group, domain } = SETTINGS[key];
  const listed = key === 'loss' ? 'method' : nameOf(key);
  for (const name of new Set([listed, nameOf(key), key])) {
    const option = settingOption(key, name).helpGroup(`Settings (${group}):`);
    if (REPEATABLE.includes(key)) option.argParser(collect);
    if (name === 'method') option.description += ' --loss is another name for it.';
    command.addOption(option.hideHelp(name !== listed));
  }
  if (domain.kind === 'switch') command.addOption(new Option(`--no-${nameOf(key)}`).hideHelp());
}

function constantOption(name: string): Option {
  const uses = SYSTEM_IDS.flatMap((id) =>
    BUILT_IN[id].constants
      .filter((each) => each.name === name)
      .map(({ value }) => `${id}: ${value}`),
  );
  return new Option(`--${name} <x>`, uses.join('; ')).helpGroup(
    'Constants of the built-in systems, with the paper’s values:',
  );
}

export function addSettings(command: Command): Command {
  for (const key of FLAG_KEYS) addSetting(command, key);
  for (const name of CONSTANT_NAMES) command.addOption(constantOption(name));
  return command.option(
    '--const <name=value>',
    'set a constant of the equations; repeatable',
    collect,
  );
}

export function readAssignment(assignment: string, flag = '--const'): Entry {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
  if (name) return [name.trim(), value];
  throw new InputError(`${flag} takes NAME=VALUE, such as mu=2, not ${quote(assignment)}.`);
}

function methodsIn({
  method = [],
  loss = [],
}: Pick<SettingFlags, 'method' | 'loss'>): string[] | undefined {
  return method.length + loss.length > 0 ? [...method, ...loss] : undefined;
}

/** The settings that the flags give, apart from those that name a file. */
export function entriesOfFlags(flags: SettingFlags): Entry[] {
  const given = (name: string, value: unknown): Entry[] =>
    value === undefined ? [] : [[name, String(value)]];
  const keys = FLAG_KEYS.filter((key) => key !== 'equations' && key !== 'data');
  return [
    ...keys.flatMap((key) =>
      given(sureNameOf(key), key === 'loss' ? methodsIn(flags) : flags[key]),
    ),
    ...[...CONSTANT_NAMES].flatMap((name) => given(name, flags[name])),
    ...(flags.const ?? [])
      .map((text) => readAssignment(text))
      .map(([name, value]): Entry => [CONSTANT_PREFIX + name, value]),
  ];
}
