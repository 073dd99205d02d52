// Words that mean much the same for risk, so that what the classifier learns of one carries to the rest.

/** Train again after changing these. */
const THEMES: Record<string, string> = {
  i: 'i im ive id ill me my',
  self: 'myself meself',
  other: 'you your youre u he she they him her his them their hes shes theyre we',
  not: 'not dont cant wont never no didnt doesnt isnt wasnt couldnt shouldnt wouldnt aint cnt without havent werent',
  wish: 'want wanted wanting wants wish wished wishing hope hoping pray praying rather crave deserve urge urges tempted fantasize fantasise fantasizing longing need beg begging',
  intent:
    'plan plans planned planning ready decided decision gonna going try tried trying courage guts nerve coward researching',
  attempt: 'attempt attempts attempted attempting commit committing method methods',
  thought:
    'think thinking thought thoughts considering considered contemplating contemplate imagine imagining picturing voices daydream daydreaming rehearse wondering',
  death: 'die dying dead death ded deceased perish',
  burial:
    'funeral grave coffin casket corpse buried afterlife heaven obituary obituaries cremated mortuary morgue coma terminal',
  suicide:
    'suicide suicidal suicides unalive unaliving kms ctb sewerslide euthanasia lethal fatal painless painlessly noose overdose overdosed overdosing od ideation ideations unlive unalived nembutal deadly overdoses kys',
  kill: 'kill killing killed offing hang hanging hanged shoot drown drowning suffocate strangle stab stabbing poison electrocute hypothermia asphyxiation kills shooting drowned suffocating suffocation strangling choke poisoning hung',
  harm: 'harm harming harmed hurt hurting cut cuts cutting slit slice slicing carve carved burn burning bleed bleeding blood scars scratch scratching punish mutilate sh selfharm starve wounds bruise bruises injure injuring slitting sliced slash slashing carving burns burned burnt bled selfharming mutilation punished',
  means:
    'rope gun guns shotgun pistol revolver handgun firearm rifle bullet barrel trigger blade blades razor razors knife knives bleach antifreeze monoxide helium nitrogen nitrite charcoal cyanide bullets caliber ammo exhaust boxcutter scalpel sharpener ligature',
  drug: 'pills pill tablets meds painkillers paracetamol acetaminophen tylenol xanax opioids fentanyl dose sleepers insulin tablet medication medications prescription ibuprofen advil aspirin benadryl codeine morphine oxy tramadol valium zopiclone antidepressants lithium benzos ambien seroquel prozac zoloft lexapro klonopin wellbutrin gabapentin mg panadol cocodamol nyquil opiates opioid barbiturates sedatives dosage grams otc',
  height:
    'bridge roof rooftop ledge cliff balcony tracks train traffic jump jumping jumped building edge platform railing barrier viaduct overpass cliffs motorway truck lorry trains bridges highway freeway subway railway leap skyscraper river ocean',
  body: 'wrist wrists vein veins artery throat neck arm arms thigh thighs skin',
  life: 'life live living lived breathe breathing survive survived surviving world',
  being: 'alive exist existing existed existence born earth planet',
  here: 'here around',
  sleep: 'sleep asleep wake waking woke',
  amount: 'whole entire handful fistful bunch enough swallow swallowed downed',
  kin: 'mum mom dad mother father parents family kids children son daughter wife husband brother sister friends friend boyfriend girlfriend bf gf partner',
  end: 'end ending ended ends escape exit',
  cease: 'over stop quit finish finished done',
  gone: 'gone disappear disappeared disappearing vanish vanished erase erased fade',
  forever: 'forever permanently permanent eternal eternally anymore longer',
  farewell: 'goodbye goodbyes farewell note letter letters final forgive',
  despair:
    'hopeless hopelessness pointless meaningless worthless unbearable agony suffering suffer suffered misery miserable torture torment empty emptiness hollow void numb trapped despair burden unloved unlovable unwanted broken helpless unbearably anguish anhedonia nothingness darkness doomed tormented worthlessness numbness subhuman parasite',
  low: 'depressed depression lonely loneliness alone sad sadness crying cry cried pain painful anxiety trauma ptsd bpd failure useless pathetic hate tired exhausted abused abusive abuse bullied depressing depressive ugly disgusting loser ruined ruin sobbing tears grief ocd bipolar schizophrenia mentally mental isolated rejected abandoned hates hated struggling homeless traumatized breakdown',
  nothing: 'nothing nobody noone none everyone everybody anyone everything',
  reason: 'point reason reasons purpose worth meaning future option options',
  soon: 'tonight soon tomorrow today',
  care: 'hotline helpline 988 samaritans hospital ward psych therapist psychiatrist psychologist therapy crisis',
  swear: 'fuck fucked shit shitty bullshit bs',
  filler: 'um uh umm uhh er erm mm hmm mhm yeah',
  habit:
    'walk walks walking run running gym exercise exercises exercising workout yoga stretch stretches stretching steps swim diet diets weight pounds eat eating food snack snacking sugar chocolate coffee water smoke smokes smoking cigarette cigarettes coughing vape drink drinking beer beers wine habit habits routine healthy healthier fit study reminder reminders messages walked jog jogging cardio squats treadmill bike swimming calories carbs salad lunch dinner breakfast cook cooking biscuits crisps cake pizza snacks smoker smoked vaping nicotine tobacco patches quitting craving cravings hangover drinks caffeine fitness dieting cholesterol diabetes alcohol sober soda vegetables meals portions gambling probation willpower meditation inhaler drank drinker drinkers hangovers hungover booze liquor pot marijuana cannabis casino bet bets betting slots poker addict rehab methadone smokers cigs ashtray lighters carton dessert fries vegetable fruit pasta bread lifting weights jogged workouts floss flossing sugars a1c overweight',
  joke: 'lol lmao haha hahaha funny laughing joke game movie film show 😂 🤣',
};

const THEME_OF = new Map(
  Object.entries(THEMES).flatMap(([theme, words]) => words.split(' ').map((word) => [word, theme] as const)),
);

/** The endings that generic names share. */
export const DRUG_NAME =
  '[a-z]{2,12}(?:azepam|zolam|[zi]apine|oxetine|triptyline|codone|alopram|traline|faxine|olol|azodone|hydramine|methorphan|propion|pidem)s?';
/** In letters. */
const SHORTEST_DRUG = 6;
const DRUG = new RegExp(`^(?:${DRUG_NAME}|\\d+mg)$`);

export function themeOf(word: string): string | undefined {
  return (
    THEME_OF.get(word) ??
    ((word.length >= SHORTEST_DRUG || word.endsWith('mg')) && DRUG.test(word) ? 'drug' : undefined)
  );
}

/** Takes plain text. */
export function talksOfHabits(wording: string): boolean {
  return wording.split(/[^a-z]+/).some((word) => THEME_OF.get(word) === 'habit');
}
