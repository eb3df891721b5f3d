/* What columns are usually called, in the languages most often met. */

const words = (list: string) => new Set(list.split(' '));

const TIME = words(
  't time times timestamp datetime date elapsed epoch clock year years yr month week day days hour hours minute minutes min second seconds sec secs ms millis zeit datum uhrzeit jahr temps année tiempo fecha tempo tijd tid czas время 时间 時間',
);
const TRAJECTORY = words(
  'id trajectory traj trial run series subject experiment replicate rep burst episode track group sensor site patient batch case orbit particle individual versuch essai',
);
const LABEL = words('set dataset block session segment');
const COUNTER = words('index idx row no nr sample frame step id unnamed');

const VARIABLE = words(
  'variable variables var species metric measure measurement quantity channel signal compartment analyte observable feature indicator',
);
const VARIABLE_OR_RUN = words(
  'name names key series sensor state field tag type kind label item parameter param component attribute',
);
const VALUE = words('value values val reading wert valeur valor');

const QUALIFIER = words('id no nr num number name index idx label');

/** The words of a name before its units: "trialId (-)" has "trial" and "id". */
function wordsOf(name: string): string[] {
  const spaced = name.split(/[([/]/, 1)[0].replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  return spaced.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];
}

export function isTimeName(name: string): boolean {
  const parts = wordsOf(name);
  const isTemperature = /^T(?!\p{L})/u.test(name);
  return (TIME.has(parts[0]) && !isTemperature) || parts.includes('time');
}

/** "sensor" and "sensor id" name trajectories, but "sensor 2" and "sensor voltage" are states. */
export function isTrajectoryName(name: string): boolean {
  return wordsOf(name).slice(1).at(-1) === 'id' || isQualified(TRAJECTORY, name);
}

/** As "set" or "block": too common to prove a trajectory, but no name for a parameter. */
export function isLabelName(name: string): boolean {
  return isTrajectoryName(name) || isQualified(LABEL, name);
}

/** The column of a long table that says what each row measures. */
export function isVariableName(name: string): boolean {
  return isQualified(VARIABLE, name);
}

/** As "name" or "series", which may as well tell trajectories apart. */
export function mayBeVariableName(name: string): boolean {
  return isQualified(VARIABLE, name) || isQualified(VARIABLE_OR_RUN, name);
}

function isQualified(nouns: Set<string>, name: string): boolean {
  const [first, ...rest] = wordsOf(name);
  return nouns.has(first) && rest.every((word) => QUALIFIER.has(word));
}

/** A name that does not say what was measured. */
export function isValueName(name: string): boolean {
  const parts = wordsOf(name);
  return parts.length === 1 && VALUE.has(parts[0]);
}

const RUN_TAG =
  /(?<!\p{L})(?:run|trial|traj(?:ectory)?|rep(?:licate)?|subject|experiment|episode|data ?set|versuch|essai)[\s_#.-]*(\d+)/iu;

/** "Angle Run #2" is the stem "Angle" in run 2. */
export function splitRunTag(name: string): { stem: string; run: string } | undefined {
  const match = RUN_TAG.exec(name);
  return match ? { stem: trimMarks(name.replace(RUN_TAG, '')), run: match[1] } : undefined;
}

/** Tidies a name from which a word was taken. */
export function trimMarks(name: string): string {
  return name
    .replace(/\(\s*\)|\[\s*\]/g, '')
    .replace(/[\s_]*\s/g, ' ')
    .replace(/^[\s_:#.,/-]+|[\s_:#.,/-]+$/g, '');
}

const POSITION =
  /^(?:grid|coords?|pos(?:ition)?)?(x|y|z)\1?(?:s|grid|vec|axis|mesh|nodes|coord\w*|pos\w*)?$/;
const DIRECTIONS = [
  words('coordinates coordinate coords coord grid nodes position positions lon longitude'),
  words('lat latitude'),
  words('depth'),
];

/** 0, 1 or 2 for a name of positions along x, y or z, such as "x (m)", "ygrid" or "depth". */
export function directionNamed(name: string): number | undefined {
  const whole = wordsOf(name).join('');
  const letter = POSITION.exec(whole)?.[1];
  const direction = letter ? 'xyz'.indexOf(letter) : DIRECTIONS.findIndex((all) => all.has(whole));
  return direction < 0 ? undefined : direction;
}

const WELL = /^[A-P](?:0?[1-9]|1\d|2[0-4])$/;

/** Which names are a microplate's, A1 to P24. In lower case it takes three rows, since a1 and b1 are common coefficients. */
export function areWells(names: string[]): boolean[] {
  const inAnyCase = names.map((name) => WELL.test(name.toUpperCase()));
  const rows = new Set(names.filter((_, i) => inAnyCase[i]).map(([letter]) => letter));
  const isPlate = ['a', 'b', 'c'].every((letter) => rows.has(letter));
  return isPlate ? inAnyCase : names.map((name) => WELL.test(name));
}

/** A column that says which well each row is of. */
export function namesWells(name: string): boolean {
  return /^well/i.test(name);
}

/** What loggers call the number of a row. */
export function isRecordName(name: string): boolean {
  return /^(?:#|record|number|scan|pt)$/i.test(name);
}

export function isCounterName(name: string): boolean {
  return COUNTER.has(wordsOf(name)[0]);
}

export function isUnit(text: string): boolean {
  return /^[([].*[)\]]$|[/°%]|^(?:-|[kcmµμun]?(?:s|m|g|l|V|A|N|Pa|Hz|W|J|mol)|sec|min|h|d|yr|days|years|rad|deg|K|counts?|units?)$/.test(
    text,
  );
}
