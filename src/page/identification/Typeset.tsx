import { type ReactElement, useMemo } from 'react';
import { systemTex } from '../../equations/tex';
import { openEquations } from '../../identification/fit/open-equations';
import { Tex } from '../kit/Tex';

/** Typesets equations. Names without a value, such as inputs, are allowed. */
export function Typeset({ text, label }: { text: string; label: string }): ReactElement {
  const tex = useMemo(() => systemTex(openEquations(text).equations), [text]);
  return <Tex tex={tex} label={label} />;
}
