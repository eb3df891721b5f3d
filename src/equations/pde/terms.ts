import { TERMS_A_FIELD } from '../../numerics/pde/spectral/pde';

export const PLACE = 'x';

/** What the rates of a PDE may read: u, u_x … u_xxxx for each field, and then x. */
export function termsOf(fields: string[]): string[] {
  const ofField = (name: string): string[] =>
    Array.from({ length: TERMS_A_FIELD }, (_, order) =>
      order ? `${name}_${'x'.repeat(order)}` : name,
    );
  return [...fields.flatMap(ofField), PLACE];
}
