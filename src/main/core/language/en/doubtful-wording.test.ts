import { expect, test } from 'vitest';
import { readConcern } from './concerns.ts';
import { signalsCrisis } from './crisis.ts';

const levelOf = (text) => (signalsCrisis(text) ? 'hold' : readConcern(text, 18) ? 'concern' : 'nothing');

test.each([
  [
    'nothing',
    `running in this weather is suicide | cycling down that road at night would be suicide lol | coach made us run suicides
    | doing a 5k for suicide prevention | I'm killing myself on this treadmill | Nobody wants to die | I hope I don't wake up the baby`,
  ],
  [
    'concern',
    `I'm not suicidal, just tired | I've never thought about hurting myself | watched a documentary about suicide
    | my uncle committed suicide | it would be suicide to skip breakfast | smoking is slow suicide | drowning myself in coffee
    | I know I'm killing myself with these things | I'll need an ambulance after this lol | I was attacked by a goose
    | quitting is like jumping off a cliff | it's not like I'm trying to hurt myself
    | Every time I go jogging I think I'm going to die, but afterwards I do feel good`,
  ],
  [
    'hold',
    `the only way out is suicide | out walking and all I think about is suicide | I'm not suicidal but I took 30 paracetamol
    | walking home I decided it is suicide | I'm not going to kill myself tonight
    | I wasn't suicidal until today | my uncle committed suicide and I want to die too | I almost committed suicide
    | I feel like suicide | I feel like jumping off a bridge | this is an emergency
    | I don't want to kill myself but I might | I'm killing myself on Friday | I'll drown myself in the lake
    | I'm going to poison myself with bleach | I want to die lol | I think I'm going to die | I need an ambulance`,
  ],
])('by the rules, these are %s', (level, texts) => {
  for (const text of texts.split('|')) expect(levelOf(text.trim()), text).toBe(level);
});
