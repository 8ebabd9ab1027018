/** The mean of each frame of `size` values, or that of their squares. */
export function frameMeans(means: usize, frames: i32, input: usize, size: i32, isSquared: bool): void {
  for (let frame = 0; frame < frames; frame++) {
    let sum: f64 = 0;
    const end = input + 8 * size;
    if (isSquared) for (; input < end; input += 8) sum += load<f64>(input) * load<f64>(input);
    else for (; input < end; input += 8) sum += load<f64>(input);
    store<f64>(means + 8 * frame, sum / f64(size));
  }
}
