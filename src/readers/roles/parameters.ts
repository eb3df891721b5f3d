import { quote } from '../../numerics/input-error';
import { changeOf, message } from '../../numerics/message';
import { rowsByTrajectory } from '../series/segments';
import type { Series } from '../series/series';
import { isTrajectoryName } from '../tables/names';
import type { Column, Roles } from '../tables/table';
import type { Warnings } from '../warnings';

/** Whether the column in this place of the roles keeps one value throughout each trajectory. */
export function isLevel(files: Series[], pick: (roles: Roles) => Column): boolean {
  return files.every(({ roles, stretches }) => {
    const { values } = pick(roles);
    const firsts: number[] = [];
    return stretches.every(({ trajectory, rows }) =>
      rows.every(
        (row) => Number.isNaN(values[row]) || values[row] === (firsts[trajectory] ??= values[row]),
      ),
    );
  });
}

/** Makes inputs of the states that only differ between runs, or with `isOffer` says that it could. */
export function withParameters(files: Series[], isOffer: boolean, warnings: Warnings): Series[] {
  const { states } = files[0].roles;
  const level = states.map((_, k) => isLevel(files, (roles) => roles.states[k]));
  if (!level.includes(true) || !level.includes(false)) return files;
  const runs = files.flatMap(({ stretches }) => rowsByTrajectory(stretches));
  if (runs.filter((rows) => rows.length > 2).length < 2) return files;
  const isLabel = states.map(({ name }) => isTrajectoryName(name));
  states.forEach(({ name }, k) => {
    if (!level[k]) return;
    const said = `Column ${quote(name)} is constant in each trajectory`;
    if (isOffer) warnings.add(message`${said}. If it is a parameter, ${changeOf('input', name)}.`);
    else if (isLabel[k]) warnings.add(`${said} and only labels it, so it is not a state.`);
    else {
      warnings.add(
        message`${said}, so it is taken as a parameter. To forecast it as a state, ${changeOf('input', 'none')}.`,
      );
    }
  });
  if (isOffer) return files;
  return files.map(({ roles, ...series }) => ({
    ...series,
    roles: {
      ...roles,
      states: roles.states.filter((_, k) => !level[k]),
      inputs: [...roles.inputs, ...roles.states.filter((_, k) => level[k] && !isLabel[k])],
    },
  }));
}
