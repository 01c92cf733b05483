/** A complex number. */
export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const of = (re: number, im = 0): Complex => ({ re, im });

export const zero: Complex = Object.freeze(of(0));
export const one: Complex = Object.freeze(of(1));
export const i: Complex = Object.freeze(of(0, 1));

/** magnitude·e^(i·phase) */
export const polar = (phase: number, magnitude = 1): Complex =>
  of(magnitude * Math.cos(phase), magnitude * Math.sin(phase));

export const add = (a: Complex, b: Complex): Complex => of(a.re + b.re, a.im + b.im);

export const subtract = (a: Complex, b: Complex): Complex => of(a.re - b.re, a.im - b.im);

export const multiply = (a: Complex, b: Complex): Complex => of(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);

export const scale = (a: Complex, factor: number): Complex => of(a.re * factor, a.im * factor);

export const conjugate = (a: Complex): Complex => of(a.re, -a.im);

export const divide = (a: Complex, b: Complex): Complex =>
  scale(multiply(a, conjugate(b)), 1 / (b.re ** 2 + b.im ** 2));

export const abs = (a: Complex): number => Math.hypot(a.re, a.im);

export const arg = (a: Complex): number => Math.atan2(a.im, a.re);
