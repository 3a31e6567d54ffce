/** The clock of a product's ride. */
import { redraw, state } from "../state/store.js";

const SECONDS_PER_LAP = 2.2;
const LONGEST_RIDE_SECONDS = 30;

/** @type {{product: string | null, share: number, frame: number}} */
let ride = { product: null, share: 0, frame: 0 };

/** The share of the chosen product's ride that is played, or null if it is not under way. */
export const played = () => (ride.product === state.product && ride.share > 0 ? ride.share : null);

export const isPlaying = () => ride.frame !== 0;

/** Plays or pauses. @param {number} laps @param {() => void} draw */
export function togglePlayback(laps, draw) {
  const wasPlaying = isPlaying();
  cancelAnimationFrame(ride.frame);
  ride = { product: state.product, share: played() ?? 0, frame: 0 };
  const duration = 1000 * Math.min(laps * SECONDS_PER_LAP, LONGEST_RIDE_SECONDS);
  const began = performance.now() - ride.share * duration;
  const advance = () => {
    ride.share = (performance.now() - began) / duration;
    if (ride.share >= 1 || ride.product !== state.product) {
      ride = { product: null, share: 0, frame: 0 };
      return redraw();
    }
    ride.frame = requestAnimationFrame(advance);
    draw();
  };
  if (!wasPlaying) advance();
  redraw();
}
