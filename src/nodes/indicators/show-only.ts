/** The panel shows an indicator's inputs, so there is nothing to compute. */
export const showOnly = { outputs: {}, run: (): Record<string, never> => ({}) };
