/** Where the memory that the caller lays out may begin. */
export function firstFreeByte(): usize {
  return __heap_base;
}
