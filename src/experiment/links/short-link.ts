import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { fromBase64Url, toBase64Url } from '../../numerics/base64';
import { InputError } from '../../numerics/input-error';

/*
 * A short link is a whole link, deflated, so it depends on no preset and replays as the long one
 * does. Deflate copies from a dictionary what nearly every link says.
 */

/** Frozen: every short link points into it. Another dictionary needs another mark. */
const DICTIONARY = strToU8(
  [
    '&equations=x%27%20%3D%20%0Ay%27%20%3D%20%20in%20%5B%5D%0Ainit%20x%20%2A%20%2B%20%28%29%5E2&ranges=',
    '&influx=2.5&k1=100&k2=6&k3=16&k4=100&k5=1.28&k6=12&outflow=1.8&kappa=13&hill=4&inhibition=0.52&psi=0.1&nad=1&adenine=4',
    '&a11=1&a12=-4&a21=4&a22=-7&b1=3&b2=3&damping=0.2&gravity=9.8&speed=1&viscosity=0.001&forcing=0.1',
    '&speedx=1&speedy=0.7&diffusionx=0.1&diffusiony=0.16&k1=0.04&k2=10000&k3=30000000',
    'system=convection-diffusion&system=navier-stokes&system=inviscid-burgers&system=viscous-burgers',
    'system=advection&system=glycolytic&system=robertson&system=pendulum&system=linear&system=equations',
    '&lag-scale=log&long-bursts=200&long-lag-min=5&long-lag-max=15&block=saturating&long-tau=100&long-balance=on',
    '&tuple-source=data&tuple-spread=0.5&grid=64&snapshots=51&spin-up=59&backbone=fno&modes=8&training-grid=32',
    '&start=named-1&lesson=1&step=1&present=1&theme=light&view=phase&view=time&trained=1&run=1',
    '&recipe=fast&lambda=0.5&q=1&lambda-ramp=0&bursts=1000&lag-min=0.05&lag-max=0.15&noise=0&seed=1',
    '&width=60&normalise=on&tau=0.2&metric=norm&optimiser=soap&rate=0.003&schedule=cosine&gain=1&batch=32',
    '&steps=12000&validation=none&engine=auto&horizon=200&test-runs=100&partitions=100',
    'v=1&system=attractor&loss=baseline,lisg,gdsg&recipe=precise&lambda=0.02&q=4&checked-bursts=60&orders=one',
    '&lambda-ramp=0&tuples=fresh&tuple-source=domain&bursts=16&lag-min=0.1&lag-max=0.6&noise=0&seed=1',
    '&lag-scale=linear&block=osg&blocks=1&shared-weights=off&depth=3&width=24&normalise=on&tau=0.2',
    '&metric=squared&optimiser=lm&rate=0.3&schedule=cosine&gain=0.5&batch=200&steps=300&validation=none',
    '&engine=wasm&horizon=40&test-runs=100&partitions=100&frequency=1&attraction=1&view=overview',
  ].join(''),
);

const SHORT_LINK = /#~([\w-]*)/;
/** Room for the longest equations, with every character escaped. */
const MOST_BYTES = 1e6;

/** The short form of an address or its fragment. */
export function shortenLink(link: string): string {
  const at = link.indexOf('#') + 1;
  const packed = deflateSync(strToU8(link.slice(at)), { level: 9, dictionary: DICTIONARY });
  return `${link.slice(0, at)}~${toBase64Url(packed)}`;
}

/** The long form of a link, with whatever follows a short one. Throws an InputError if it is damaged. */
export function expandLink(link: string): string {
  return link.replace(SHORT_LINK, (_, packed: string) => {
    try {
      const out = new Uint8Array(MOST_BYTES);
      const long = strFromU8(inflateSync(fromBase64Url(packed), { dictionary: DICTIONARY, out }));
      if (/^v=\d+&/.test(long) && long.length < MOST_BYTES) return `#${long}`;
    } catch {
      // Whatever is wrong with it, the remedy is the same.
    }
    throw new InputError('This short link is damaged, perhaps cut off. Ask for it again.');
  });
}
