export type Complex = readonly [re: number, im: number];

export const plus = ([a, b]: Complex, [c, d]: Complex): Complex => [a + c, b + d];
export const minus = ([a, b]: Complex, [c, d]: Complex): Complex => [a - c, b - d];
export const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
export const scaled = ([re, im]: Complex, factor: number): Complex => [re * factor, im * factor];
export const magnitude = ([re, im]: Complex): number => Math.hypot(re, im);
export const angleOf = ([re, im]: Complex): number => Math.atan2(im, re);
export const polar = (radius: number, angle: number): Complex => [radius * Math.cos(angle), radius * Math.sin(angle)];
export const inverse = ([re, im]: Complex): Complex => scaled([re, -im], 1 / (re * re + im * im));
export const over = (a: Complex, b: Complex): Complex => times(a, inverse(b));
export const squareRoot = (z: Complex): Complex => polar(Math.sqrt(magnitude(z)), angleOf(z) / 2);
