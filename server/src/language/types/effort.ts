/** The work that has been done on types, in steps. A checker watches it, and stops when its budget is spent. */
export const effort = { steps: 0 };

/** A step is a visit to one node of a type. Other work counts as the number of visits that take as long. */
export const costs = {
  newNode: 8,
  /** A node that other items share, which stays in memory. */
  keptNode: 24,
  /** Writing out two abbreviations, and remembering the pair. */
  unfolding: 120,
  /** Copying or comparing a member of a signature. */
  member: 120,
  openedName: 20,
  /** An included name stays in the structure, and is listed with it. */
  includedName: 300,
} as const;
