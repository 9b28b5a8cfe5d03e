export const STATUSES = ["open", "accepted", "rejected", "deferred", "superseded", "informational"] as const;

export type Status = (typeof STATUSES)[number];
