import { z } from "zod";

export const latitude = z.number().min(-90).max(90);
export const longitude = z.number().min(-180).max(180);

/** `within_deg`. A west that is east of the east puts the box across 180°. */
export const box = z
  .tuple([longitude, latitude, longitude, latitude])
  .refine(([, south, , north]) => south < north, "give west, south, east, north, with south below north");
