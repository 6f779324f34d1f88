/** Keeps the app's text from acting on a log, or on the text around it. */
import { printable } from '../text/words.ts';

/** These show nothing, or change the order of what is shown. Joiners stay, since scripts and emoji need them. */
const UNSEEN = /[\p{Bidi_Control}\p{Cs}\u007f-\u009f\u200b\u2028\u2029\u2060\ufeff]/gu;
/** The runners of GitHub and Azure obey `##[command]` and `##vso[command]` anywhere in a line of the log. */
const COMMAND_BRACKET = /(?<=##(?:vso)?)\[/gi;

/** Spells out each character that could steer a terminal or a runner, or hide or reorder text. */
export function inertText(text: string): string {
  return inertJson(printable(text));
}

/** Does the same to JSON, which reads each escape back as its character, so that no value changes. */
export function inertJson(json: string): string {
  return json.replace(UNSEEN, spelledOut).replace(COMMAND_BRACKET, spelledOut);
}

function spelledOut(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
