import { TONES } from "../../manifest/palette.js";
import { type Markup, markup } from "../../markup.js";
import { type Frame, type Pixel, tenths } from "./frame.js";

type Box = readonly [left: number, top: number, right: number, bottom: number];

// Text cannot be measured here, so a letter's width is a generous average.
const PX = { letter: 6.1, line: 11, gap: 8 };
const LONGEST = 28;

/** Places texts in the order in which they come, and leaves out any that would cover an earlier one or a point. */
export class Labels {
  readonly drawn: Markup[] = [];
  private readonly taken: Box[] = [];
  private readonly named: Pixel[] = [];

  constructor(private readonly frame: Frame) {}

  reserve(box: Box): void {
    this.taken.push(box);
  }

  /** Whether it found room. Of the antennas on one mast, only the first is named. */
  beside([x, y]: Pixel, whole: string): boolean {
    if (this.named.some(([otherX, otherY]) => Math.hypot(otherX - x, otherY - y) < 1)) return false;
    this.named.push([x, y]);
    const text = whole.length > LONGEST ? `${whole.slice(0, LONGEST - 1)}…` : whole;
    const [across, down] = [(text.length * PX.letter) / 2 + PX.gap, PX.line / 2 + PX.gap];
    const offsets = [
      [across, 0],
      [-across, 0],
      [0, -down],
      [0, down],
      [across - 2, -down],
      [2 - across, down],
    ];
    return offsets.some(([dx, dy]) => this.centred([x + dx, y + dy], text));
  }

  centred([x, y]: Pixel, text: string, className = "", letterPx = PX.letter): boolean {
    if (!this.claim(x, y, (text.length * letterPx) / 2, PX.line / 2)) return false;
    this.drawn.push(
      markup`<text class="label ${className}" x="${tenths(x)}" y="${tenths(y + 3.5)}" text-anchor="middle">${text}</text>`,
    );
    return true;
  }

  /** A finding's number on a short leader. It is drawn even where there is no room. */
  marker([x, y]: Pixel, number: number): void {
    const offsets = [
      [-17, -19],
      [17, -19],
      [-17, 19],
      [17, 19],
      [0, -32],
      [0, 32],
    ];
    const [dx, dy] = offsets.find(([across, down]) => this.claim(x + across, y + down, 8, 8)) ?? offsets[0];
    const [left, top] = [tenths(x + dx), tenths(y + dy)];
    this.drawn.push(
      markup`<path d="M${tenths(x)} ${tenths(y)} ${left} ${top}" stroke="${TONES.ink}"/><rect x="${tenths(left - 7)}" y="${tenths(top - 7)}" width="14" height="14" rx="3" fill="${TONES.ink}" stroke="white"/><text class="number" x="${left}" y="${tenths(top + 3.5)}" text-anchor="middle">${number}</text>`,
    );
  }

  private claim(x: number, y: number, halfWidth: number, halfHeight: number): boolean {
    const box: Box = [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];
    const isInside =
      box[0] > 2 && box[1] > 2 && box[2] < this.frame.width - 2 && box[3] < this.frame.height - 2;
    if (
      !isInside ||
      this.taken.some(
        (other) => box[0] < other[2] && other[0] < box[2] && box[1] < other[3] && other[1] < box[3],
      )
    ) {
      return false;
    }
    this.taken.push(box);
    return true;
  }
}
