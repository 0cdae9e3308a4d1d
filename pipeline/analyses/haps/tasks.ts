import { drawPfdMap } from "./map.js";
import { assessReceivers } from "./receivers.js";
import { surveyTile } from "./relief.js";
import { assessTerritory } from "./territory.js";

export const tasks = { surveyTile, assessTerritory, assessReceivers, drawPfdMap };
