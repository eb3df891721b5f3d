import type { Command } from 'commander';
import { aligned } from './output';

/** What a newcomer needs of a command, in one screen. */
interface Brief {
  examples: string[];
  flags: [usage: string, meaning: string][];
}

const DATA: Brief['flags'][number] = ['--data FILE', 'measurements: a table, a workbook or arrays'];
const SOURCES: Brief['flags'] = [
  ['--system ID', 'linear, attractor, pendulum, advection and six more'],
  ['--equations FILE', 'typed ODEs or a PDE, or a model from another tool'],
];
const COLUMNS: Brief['flags'] = [
  ['--time COLUMN', 'the time, if it is guessed wrongly'],
  ['--input COLUMN', 'a column that drives the system'],
];
const FROM: Brief['flags'][number] = ['--from=A,B', 'the start, or for a PDE a formula in x'];
const SAVE: Brief['flags'][number] = ['--save FILE', 'save the model'];
const JSON_LINES: Brief['flags'][number] = ['--json', 'print one JSON object a line'];

/** The commands whose whole help is longer than a screen, and the program itself. */
export const BRIEFS: Record<string, Brief> = {
  'osg-playground': {
    examples: ['train --system attractor', 'train --data rig.csv', 'discover --data rig.csv'],
    flags: [],
  },
  train: {
    examples: [
      'train --system pendulum --damping 0.3',
      'train --data rig.csv --method best --save rig.json',
      'train --equations lorenz.txt --recipe precise --seconds 5',
    ],
    flags: [
      ...SOURCES,
      DATA,
      COLUMNS[1],
      ['--method NAME', 'baseline, lisg, gdsg, neural-ode, linear, sparse or best'],
      ['--recipe NAME', 'fast, precise or paper; for measurements, auto'],
      ['--seconds S', 'give each network the same time'],
      ['--seed N', 'decides every random draw'],
      SAVE,
      ['--link', 'print the link that replays the run'],
      JSON_LINES,
    ],
  },
  fit: {
    examples: [
      'fit --equations pendulum.txt --data swings.csv',
      'fit --equations dose.txt --data blood.csv --observe conc=A/V',
    ],
    flags: [
      ['--equations FILE', 'the equations, whose constants need no values'],
      DATA,
      ['--free NAMES', 'what is fitted, such as a,b,x(0)'],
      ['--observe C=FORMULA', 'what a column measures, if not the state of its name'],
      ['--log COLUMNS', 'these columns have relative errors'],
      ['--residuals FILE', 'write the fitted values and residuals as CSV'],
      SAVE,
      JSON_LINES,
    ],
  },
  discover: {
    examples: ['discover --data swings.csv', 'discover --data rig.csv --terms poly2,trig'],
    flags: [
      DATA,
      ['--terms LIST', 'poly1 to poly7, trig, exp, log, rational, abs, or formulas'],
      ...COLUMNS,
      SAVE,
      JSON_LINES,
    ],
  },
  simulate: {
    examples: ['simulate --system pendulum --from=2,0 --to 10 --lag 0.1'],
    flags: [
      ...SOURCES,
      FROM,
      ['--to T', 'the last time'],
      ['--lag X', 'the time between rows'],
      ['--const NAME=VALUE', 'set a constant'],
      JSON_LINES,
    ],
  },
  predict: {
    examples: [
      'predict pendulum.json --from=2,0 --to 10',
      'predict rig.json --data new-run.csv --warm 50 --interval 0.9',
      'predict rig.json --step force=1',
    ],
    flags: [
      FROM,
      ['--to T', 'the last time'],
      ['--data FILE', 'forecast this file, through its times and inputs'],
      ['--warm N', 'how many of its first rows are history'],
      ['--interval P', 'add the interval that holds the truth with this chance'],
      ['--step NAME=VALUE', 'the response to a step in an input'],
      JSON_LINES,
    ],
  },
  analyse: {
    examples: ['analyse rig.json', 'analyse --equations brusselator.txt --across b=1:3'],
    flags: [
      ...SOURCES,
      ['--only NAMES', 'such as equilibria,cycles,lyapunov'],
      ['--across NAME=A:B', 'the range of the bifurcation diagram'],
      ['--at NAME=VALUE', 'an input at the operating point'],
      FROM,
      JSON_LINES,
    ],
  },
  inspect: {
    examples: ['inspect rig.csv', 'inspect runs.xlsx --sheet Monday --state angle,speed'],
    flags: [
      ...COLUMNS,
      ['--state COLUMNS', 'what is forecast'],
      ['--trajectory COLUMN', 'which run a row belongs to'],
      JSON_LINES,
    ],
  },
  sweep: {
    examples: ['sweep --system linear --vary q=1,5 --seeds 5 --out study'],
    flags: [
      ...SOURCES,
      DATA,
      ['--vary KEY=A,B,C', 'a setting or a constant, and its values; repeatable'],
      ['--seeds N', 'how many seeds'],
      ['--out DIR', 'where results are written; run it again to resume'],
      ['--shard I/N', 'do only part I of N'],
      JSON_LINES,
    ],
  },
  reproduce: {
    examples: ['reproduce linear attractor --recipe precise'],
    flags: [
      ['--recipe NAME', 'fast, precise or paper'],
      ['--seeds N', 'seeds 1 to N'],
      ['--seconds S', 'give each network the same time'],
      ['--markdown', 'print a Markdown table'],
      JSON_LINES,
    ],
  },
};

function briefHelp(command: Command, { examples, flags }: Brief): string {
  const commands = command.commands.map((each) => [each.name(), each.description()]);
  return [
    ...examples.map((example) => `  osg-playground ${example}`),
    '',
    command.parent ? `${command.name()}: ${command.description()}` : 'Commands:',
    aligned([...commands, ...flags].map((row) => ['', ...row])),
    '',
    command.parent ? '--help all lists every flag.' : 'Add --help to a command for its flags.',
    '',
  ].join('\n');
}

/** Makes --help brief, unless `all` follows it. */
export function shortenHelp(program: Command, words: string[]): void {
  if (words.some((word, i) => word === 'all' && /^(-h|--help)$/.test(words[i - 1]))) return;
  for (const command of [program, ...program.commands]) {
    const brief = BRIEFS[command.name()];
    if (brief)
      command.configureHelp({ formatHelp: () => `Examples:\n${briefHelp(command, brief)}` });
  }
}
