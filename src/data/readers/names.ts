/** What columns are usually called, in the languages most often met. */

const words = (list: string) => new Set(list.split(' '));

const TIME = words(
  't time times timestamp datetime date elapsed epoch clock year years yr month week day days hour hours minute minutes min second seconds sec secs ms millis zeit datum uhrzeit jahr temps année tiempo fecha tempo tijd tid czas время 时间 時間',
);
const TRAJECTORY = words(
  'id trajectory traj trial run series subject experiment replicate rep burst episode track group sensor site patient batch case orbit particle individual versuch essai',
);
const COUNTER = words('index idx row no nr sample frame step id unnamed');

function isAmong(list: Set<string>, name: string): boolean {
  const spaced = name.split(/[([/]/, 1)[0].replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  const parts = spaced.toLowerCase().match(/\p{L}+/gu) ?? [];
  return parts.some((part, i) => list.has(part) && (i === 0 || part === 'id' || part === 'time'));
}

export const isTimeName = (name: string): boolean => isAmong(TIME, name);
export const isTrajectoryName = (name: string): boolean => isAmong(TRAJECTORY, name);
export const isCounterName = (name: string): boolean => isAmong(COUNTER, name);

export function isUnit(text: string): boolean {
  return /^[([].*[)\]]$|[/°%]|^(?:-|[kcmµμun]?(?:s|m|g|l|V|A|N|Pa|Hz|W|J|mol)|sec|min|h|d|yr|days|years|rad|deg|K|counts?|units?)$/.test(
    text,
  );
}
