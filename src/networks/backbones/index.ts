import type { Backbone, BackboneSize } from './backbone';
import { cnn } from './cnn';
import { fullyConnected } from './dense';
import { fno } from './fno';
import { local } from './local';
import { nodal } from './nodal';

/** The backbones, by their names in links. */
export const BACKBONES = { dense: fullyConnected, cnn, nodal, local, fno };

export type BackboneName = keyof typeof BACKBONES;

/** The backbone is undefined until the auto recipe has chosen one. */
export function backboneOf({
  backbone,
}: {
  backbone: BackboneName | 'auto';
}): Backbone | undefined {
  return backbone === 'auto' ? undefined : BACKBONES[backbone];
}

/** Whether the backbone reads this size, or may once it is chosen. */
export function readsSize(
  settings: { backbone: BackboneName | 'auto' },
  size: keyof BackboneSize,
): boolean {
  return settings.backbone === 'auto' || (backboneOf(settings)!.reads?.includes(size) ?? false);
}
