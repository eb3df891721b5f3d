import { Argument, Command, Option } from 'commander';
import { description, version } from '../../package.json';
import { ANALYSIS_NAMES } from '../analyses';
import { DISCOVERY_METHOD, FIT_METHOD, type MethodName, METHODS } from '../methods';
import { OPTION_DOMAINS } from '../models/predict';
import { InputError, quote } from '../numerics/input-error';
import { type SampleName, SAMPLES } from '../problems/samples';
import { READING_KEYS } from '../readers/options';
import { parseShard } from '../sweeps/plan';
import { SEED_COUNTS } from '../sweeps/sweep';
import { analyse } from './analyse';
import { exportModel } from './export';
import { addSetting, addSettings, collect, jobsOption, numberFlag, settingOption } from './flags';
import { shortenHelp } from './help';
import { identify } from './identify';
import { inspect } from './inspect';
import { print } from './output';
import { reproduce } from './reproduce';
import { serve } from './serve';
import { sweep } from './sweep';
import { train } from './train';
import { predict, simulate } from './trajectories';

const SOURCE = [
  '[link|file]',
  'a link, a file that holds one, or a model; flags override it',
] as const;
const FROM_FLAG = [
  '--from <start>',
  'values such as 1,0, or a PDE’s initial condition such as "-sin(x)" (default: the showcase start)',
] as const;
const AT_FLAG = [
  '--at <name=value>',
  'an input at the operating point (default: its mean), or a constant to take as an input; repeatable',
] as const;
const LINK_FLAG = ['--link', 'print the link that replays the run; a pipe always gets it'] as const;
const JSON_FLAG = ['--json', 'print one JSON object a line'] as const;

function addTrajectoryFlags(command: Command, needsEnd: boolean): Command {
  return command
    .option(...FROM_FLAG)
    .addOption(
      new Option('--to <time>', 'the last time')
        .argParser(numberFlag('--to', OPTION_DOMAINS.to))
        .makeOptionMandatory(needsEnd),
    )
    .option(
      '--lag <time>',
      'the time between rows (default: the lag of the tests)',
      numberFlag('--lag', OPTION_DOMAINS.lag),
    )
    .option(...JSON_FLAG);
}

function createProgram(): Command {
  const program = new Command('osg-playground')
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({
      outputError: (message, write) =>
        write(`${message.trim().replaceAll('\n', ' ')} (--help lists what is allowed)\n`),
    });

  program
    .command('serve', { isDefault: true })
    .description('serve the page on 127.0.0.1 (the default)')
    .option(
      '--port <n>',
      'the port; 0 takes a free one',
      numberFlag('--port', { kind: 'integer', min: 0, max: 65_535 }),
      4173,
    )
    .allowExcessArguments()
    .action(({ port }, { args: [word] }) => {
      if (word === undefined) return serve(port);
      const known = program.commands.map((command) => command.name()).join(', ');
      throw new InputError(`${quote(word)} is not a command. Use one of ${known}.`);
    });

  addSettings(program.command('train'))
    .description('train and score, one run a method')
    .argument(...SOURCE)
    .option('--test <file>', 'score on this file, and hold nothing out of the others')
    .option('--save <file>', 'save the model; with several methods, one file each')
    .addOption(jobsOption())
    .option(...LINK_FLAG)
    .option(...JSON_FLAG)
    .action(train);

  function addIdentifying(name: string, description: string, method: MethodName): Command {
    const command = program
      .command(name)
      .description(description)
      .argument(...SOURCE)
      .option('--save <file>', 'save the model')
      .option(
        '--residuals <file>',
        'write the measured and fitted values, and the residuals, as CSV',
      )
      .option(...LINK_FLAG)
      .option(...JSON_FLAG)
      .action((source, flags) => identify(method, source, flags));
    const own = METHODS[method].reads!.map((key) => (key === 'modelEquations' ? 'equations' : key));
    for (const key of ['data', ...own, 'holdOut', 'seed', ...READING_KEYS] as const)
      addSetting(command, key);
    return command;
  }
  addIdentifying('fit', 'fit the constants of typed equations to data', FIT_METHOD).option(
    '--const <name=value>',
    'give a constant a value; repeatable',
    collect,
  );
  addIdentifying('discover', 'find equations for data', DISCOVERY_METHOD);

  addTrajectoryFlags(addSettings(program.command('simulate')), true)
    .description('the true solution of a system')
    .argument(...SOURCE)
    .action(simulate);

  const predicting = addTrajectoryFlags(program.command('predict'), false)
    .description('the trajectory of a saved model')
    .argument('<model>', 'a model file')
    .option(
      '--grid <n>',
      'for a Fourier neural operator: the nodes a side to predict on',
      numberFlag('--grid', OPTION_DOMAINS.grid),
    )
    .option('--const <name=value>', 'a parameter that it was trained across; repeatable', collect)
    .option(
      '--interval <chance>',
      'add the interval that holds the truth with this chance, such as 0.9',
      numberFlag('--interval', OPTION_DOMAINS.interval),
    )
    .option('--data <file>', 'forecast this file, through its times and inputs')
    .option(
      '--step <name=value>',
      'the response to a step in an input, from rest; repeatable',
      collect,
    )
    .option(
      '--warm <n>',
      'how many of its first rows are history (default: those that have states, or what the model reads)',
      numberFlag('--warm', OPTION_DOMAINS.warm),
    )
    .action(predict);
  for (const key of READING_KEYS) addSetting(predicting, key);

  addSettings(program.command('analyse').alias('analyze'))
    .description('the analyses of a saved model, or of a true system')
    .argument('[model|link]', 'a model file, or a link to a system; flags override a link')
    .option(...FROM_FLAG)
    .option(...AT_FLAG, collect)
    .option('--only <names>', `some of ${ANALYSIS_NAMES.join(', ')} (default: all that suit)`)
    .option(...JSON_FLAG)
    .action(analyse);

  const inspecting = program
    .command('inspect')
    .description('how a data file is read')
    .argument(
      '<file...>',
      'a table, a workbook, or arrays from MATLAB, Octave, NumPy, netCDF or HDF5',
    )
    .option(...JSON_FLAG)
    .action(inspect);
  for (const key of READING_KEYS) addSetting(inspecting, key);

  program
    .command('sample')
    .description('simulated measurements to try, as CSV')
    .addArgument(new Argument('<name>').choices(Object.keys(SAMPLES)))
    .action((name: SampleName) => print(SAMPLES[name]().replaceAll('\r', '').trimEnd()));

  program
    .command('export')
    .description('a saved model, for other programs')
    .argument('<model>', 'a model file')
    .option('--code <file>', 'write it as one file of Python (.py) or C (.c)')
    .option('--mat <file>', 'write its linearisation as a .mat file, for MATLAB or python-control')
    .option(...AT_FLAG, collect)
    .option('--onnx <file>', 'write a network as ONNX')
    .action(exportModel);

  addSettings(program.command('sweep'))
    .description('a resumable grid of runs')
    .argument(...SOURCE)
    .option('--vary <key=a,b,c>', 'a setting or constant, and its values; repeatable', collect)
    .option('--seeds <n>', 'how many seeds, counting up from --seed (default: 1)')
    .option('--shard <i/n>', 'do only part i of n, counted from 1', parseShard)
    .requiredOption('--out <dir>', 'where each result is written, and looked for')
    .addOption(jobsOption())
    .option(...JSON_FLAG)
    .action(sweep);

  program
    .command('reproduce')
    .description('our figures beside the paper’s')
    .argument('[id...]', 'systems (default: all ten)')
    .addOption(settingOption('recipe'))
    .addOption(settingOption('loss', 'method').argParser(collect))
    .addOption(settingOption('loss').argParser(collect).hideHelp())
    .addOption(settingOption('steps'))
    .addOption(settingOption('seconds'))
    .addOption(settingOption('substeps'))
    .option(
      '--seeds <n>',
      'seeds 1 to n (default: 5, and 1 for navier-stokes)',
      numberFlag('--seeds', SEED_COUNTS),
    )
    .option('--save <dir>', 'save the models of seed 1 as SYSTEM-LOSS.json')
    .option('--markdown', 'print a Markdown table')
    .addOption(jobsOption())
    .option(...JSON_FLAG)
    .action(reproduce);

  program
    .command('bench')
    .description('speed beside plain TensorFlow.js')
    .option(...JSON_FLAG)
    // TensorFlow.js is slow to load, and no other command needs it.
    .action(async ({ json = false }) => (await import('./bench')).runBench({ json }));

  return program;
}

export async function runProgram(words: string[]): Promise<void> {
  const program = createProgram();
  shortenHelp(program, words);
  const known = program.commands.flatMap(({ options }) => options.map(({ long }) => long));
  // Commander suggests the nearest flag only for one that has no value attached.
  const bared = words.map((word) => {
    const [flag] = /^--[\w-]+(?==)/.exec(word) ?? [];
    return flag && !known.includes(flag) ? flag : word;
  });
  await program.parseAsync(bared, { from: 'user' });
}
