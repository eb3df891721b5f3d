import type { ReactElement } from 'react';

/** Stands where the charts will, until there is training to chart. */
export function TheLaw(): ReactElement {
  return (
    <section className="the-law" aria-label="The law of time">
      <svg
        viewBox="0 0 220 110"
        role="img"
        aria-label="Two short hops end where one long hop does."
      >
        <path d="M20 70Q50 25 96 30M96 30Q160 20 200 70" />
        <path className="long" d="M20 70Q110 108 200 70" />
        <circle cx="20" cy="70" r="4.5" />
        <circle cx="96" cy="30" r="4.5" />
        <circle cx="200" cy="70" r="4.5" />
        <text x="40" y="28">
          2 s
        </text>
        <text x="166" y="26">
          3 s
        </text>
        <text x="110" y="106">
          5 s
        </text>
      </svg>
      <div>
        <h2>The law of time</h2>
        <p>
          Moving for 2 seconds and then for 3 ends where moving for 5 does. This is the{' '}
          <em>semigroup law</em>. Every real flow keeps it, but a network that only copies its
          measurements does not.
        </p>
        <p>
          Checking the law takes no measurement, since the network is compared with itself. The race
          shows what that buys.
        </p>
      </div>
    </section>
  );
}
