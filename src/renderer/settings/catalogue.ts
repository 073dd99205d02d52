import type { Settings } from '../../shared/settings.ts';

/** These have editors of their own, or in the case of `setup_done` none. */
type Elsewhere =
  | 'setup_done'
  | 'screening'
  | 'pairs'
  | 'participant_fields'
  | 'questionnaires'
  | 'plan'
  | 'payment'
  | 'arms'
  | 'stratify_by'
  | 'prompt_probability'
  | 'texts'
  | 'languages'
  | 'translations'
  | 'system_prompts';

type PathsOf<Key extends keyof Settings> = Settings[Key] extends unknown[]
  ? Key
  : Settings[Key] extends object
    ? `${Key}.${keyof Settings[Key] & string}`
    : Key;

/** A setting's dotted name, which is also the `field` of an error about it. */
export type SettingPath = { [Key in keyof Settings]: PathsOf<Key> }[Exclude<keyof Settings, Elsewhere>];

interface SettingWords {
  label: string;
  help: string;
  /** Without one, the control follows the value: a switch, a number or a line of text. */
  control?: 'time' | 'paragraph' | 'lines' | 'zone' | 'country';
  unit?: string;
  choices?: Record<string, string>;
  /** What an empty field means, or an example. */
  placeholder?: string;
  /** Participants read it, so it has a text for each language. */
  worded?: true;
  /** The environment variable that overrides it. */
  variable?: string;
}

const amount = (label: string, unit: string, help: string): SettingWords => ({ label, unit, help });
const time = (label: string, help: string): SettingWords => ({ label, help, control: 'time' });

/** Every setting in the coordinator's words. A new setting does not compile until it has some. */
export const CATALOGUE: Record<SettingPath, SettingWords> = {
  study_name: { label: 'Study name', help: 'Shown in this workspace and on the join poster.' },
  timezone: { label: 'Time zone', help: 'For participants who have no zone of their own.', control: 'zone' },
  default_country: {
    label: 'Country',
    help: 'For phone numbers typed without a country code.',
    control: 'country',
  },
  study_contact: {
    worded: true,
    label: 'Study contact',
    help: 'An email address or phone number, given to whoever sends HELP.',
  },
  crisis_contact: {
    worded: true,
    label: 'Crisis contact',
    help: 'A local helpline, given to anyone who writes of self-harm or an emergency.',
  },
  coaching: {
    label: 'Coach and daily prompts',
    help: 'Off, nobody gets a coach, prompts or medication reminders. Anyone who has a schedule is still asked the outcome question.',
  },
  focus: {
    label: 'What is prompted',
    help: 'Medication gets plain reminders: nothing to try, no bigger or smaller steps, and no advice on doses.',
    choices: { habit: 'A daily habit', sleep: 'Winding down for sleep', medication: 'Taking medication' },
  },
  fixed_habit: {
    label: 'One habit for everyone',
    help: 'Such as “flossing” or “drinking more water”.',
    placeholder: 'Each person chooses',
    worded: true,
  },
  'about.summary': {
    label: 'What the study is about',
    help: 'A sentence or two. It is the answer to anyone who asks, and a model is told it.',
    worded: true,
    control: 'paragraph',
  },
  'about.keep_to': {
    label: 'Topics to keep to',
    help: 'One a line, such as “walking”. The coach names them when it asks for a habit.',
    control: 'lines',
  },
  'about.avoid': {
    label: 'Topics to avoid',
    help: 'One word or phrase a line, such as “weight”. The coach never raises them, and passes them to you if a participant does.',
    control: 'lines',
  },
  common_questions: { label: 'Common questions', help: 'The study’s own answers, which both coaches give.' },
  daily_question: {
    label: 'Ask everyone daily while coaching is off',
    help: 'Gives everyone a schedule at the daily time with no coach. Leave it off to only screen, pair or send outreach.',
  },
  study_length_days: {
    ...amount(
      'Study length',
      'days',
      'Counted for each participant. Anyone who is already past it is completed once their last outcome has been asked for.',
    ),
    placeholder: 'No end',
  },

  join_code: {
    label: 'Join code',
    help: 'Whoever sends it to the study phone is enrolled. At least 4 characters.',
    placeholder: 'None',
  },
  auto_enroll: {
    label: 'Enrol anyone who writes',
    help: 'Wrong numbers too. When it is off, they wait for you as unknown senders.',
    variable: 'AUTO_ENROLL_NEW_USERS',
  },
  'consent.enabled': {
    label: 'Ask for consent',
    help: 'People enrolled from now on must agree before anything else.',
  },
  'consent.text': {
    worded: true,
    label: 'Consent text',
    help: 'Followed by the question that asks them to agree. {{study_length}} becomes the study’s length, such as “28 days”.',
    control: 'paragraph',
  },
  consent_elsewhere: {
    label: 'Consent is taken outside the chat',
    help: 'On paper or in a form, before you enrol anyone. This ticks the checklist, and changes nothing else.',
  },
  'consent.attachments': {
    label: 'Files to read first',
    help: 'An information sheet, for example. It arrives just before the text.',
  },

  'timings.quiet_start': time('Quiet hours start', "In each participant's own time."),
  'timings.quiet_end': time('Quiet hours end', 'The same time as the start means no quiet hours.'),
  'timings.prepare_ahead_minutes': amount(
    'Write it ahead by',
    'minutes',
    'So that a slow model does not make a prompt late.',
  ),
  'timings.late_limit_minutes': amount(
    'Send it late by up to',
    'minutes',
    'After sleep or an outage. Any later, and it is recorded as missed.',
  ),
  'timings.min_gap_minutes': amount(
    'Keep prompts apart by',
    'minutes',
    'For someone with several schedules. Windows give way, and fixed times stay as chosen.',
  ),
  'timings.no_coach_time': time(
    'Daily time with no coach',
    'For an arm with no coach, or with coaching off, where nobody chooses a time.',
  ),
  'timings.done_poll_delay_minutes': amount(
    'Ask “Did you do it?” after',
    'minutes',
    '0 asks at once. A randomised study asks the outcome question instead.',
  ),
  'timings.outcome_delay_hours': amount(
    'Ask the outcome question after',
    'hours',
    'In a randomised study, or with coaching off. It is brought forward to beat quiet hours.',
  ),
  'timings.intensity_poll': {
    label: 'Intensity poll',
    help: 'Asks whether they want the habit easier or harder.',
    choices: { daily: 'Daily', weekly: 'Weekly', off: 'Never' },
  },
  'timings.auto_feedback_minutes': amount(
    'Move on to feedback after',
    'minutes',
    'The coach then listens for how it went, and sends nothing. 0 turns it off.',
  ),
  'timings.reminder_hours': amount(
    'Remind after',
    'hours',
    'One reminder to anyone who has not written since. 0 turns it off.',
  ),
  'timings.feedback_nudge_minutes': amount(
    'Ask how it went after',
    'minutes',
    'Only if they stay silent. 0 turns off this and the follow-up.',
  ),
  'timings.feedback_follow_up_hours': amount(
    'Follow up after another',
    'hours',
    'Once, if they are still silent. 0 turns it off.',
  ),

  channel: {
    label: 'Send and receive by',
    help: "WhatsApp links the study's own phone, unofficially. Twilio is the official, paid route.",
    choices: { whatsapp: 'WhatsApp, on a linked phone', twilio: 'Twilio' },
  },
  'pacing.min_seconds': amount(
    'Shortest gap',
    'seconds',
    'Between messages that the study starts. Replies do not wait.',
  ),
  'pacing.max_seconds': amount('Longest gap', 'seconds', 'Each gap is drawn between the two.'),
  'pacing.new_chats_per_day': amount('New chats', 'a day', 'First messages beyond this wait their turn.'),
  'whatsapp.web_version': {
    label: 'WhatsApp Web version',
    help: "Leave it empty, unless WhatsApp keeps refusing Studyline's version.",
    placeholder: 'Automatic',
  },
  'twilio.account_sid': { label: 'Account SID', help: 'From the Twilio Console. It starts with AC.' },
  'twilio.from': { label: 'Twilio number', help: 'With + and its country code.' },
  'twilio.service': {
    label: 'Twilio service',
    help: 'WhatsApp needs a sender that Meta has approved.',
    choices: { sms: 'SMS', whatsapp: 'WhatsApp' },
  },
  'twilio.template_sid': {
    label: 'Template SID',
    help: 'An approved template, starting with HX. It carries messages to anyone who has been quiet for 24 hours. Ask for the Utility category: Marketing does not reach US numbers.',
  },
  'twilio.poll_seconds': amount(
    'Check for messages every',
    'seconds',
    'How often Studyline asks Twilio what has come in.',
  ),
  'twilio.webhook_url': {
    label: 'Webhook address',
    help: 'A public address that Twilio can call. A laptop has none.',
    placeholder: 'None',
  },
  'twilio.webhook_port': {
    label: 'Webhook port',
    help: 'Where that address is forwarded to on this computer.',
  },

  'model.name': { label: 'Model', help: 'As the endpoint names it.', variable: 'GENAI_MODEL' },
  'model.base_url': { label: 'Model address', help: 'Empty for OpenAI.', variable: 'OPENAI_BASE_URL' },
  chat_history_limit: {
    ...amount(
      'Chat history',
      'messages',
      'How much of a chat the model reads. 0 is none, and -1 is all that fits.',
    ),
    variable: 'CHAT_HISTORY_LIMIT',
  },
  'model.temperature': {
    label: 'Temperature',
    help: 'From 0 to 2. Lower is steadier, and higher is more varied.',
    variable: 'GENAI_TEMPERATURE',
  },
  'model.timeout_seconds': amount('Wait for an answer', 'seconds', 'A model on this laptop may need longer.'),
  'model.concurrency': amount(
    'Calls at once',
    'calls',
    'Lower it if the endpoint limits you, or runs on this laptop.',
  ),

  'transcription.enabled': {
    label: 'Transcribe voice notes',
    help: 'Recordings from participants who have consented, in arms that use the model, go to the address below. Your consent text should say so.',
  },
  'transcription.base_url': {
    label: 'Transcription address',
    help: 'Any OpenAI-compatible endpoint, such as one on this laptop. It usually ends in /v1.',
    placeholder: 'The same as the model’s',
  },
  'transcription.model': { label: 'Transcription model', help: 'As the endpoint names it.' },
  'transcription.timeout_seconds': amount(
    'Wait for a transcript',
    'seconds',
    'Their later messages wait too, except STOP and any sign of risk.',
  ),

  'safety.alert_words': {
    label: 'Alert words',
    help: 'One word or phrase a line. A message with one of them raises a concern, and the coach does not answer it.',
    control: 'lines',
  },
  'safety.model_checks_all_arms': {
    label: 'Let the model check every arm',
    help: 'Messages from arms with a scripted coach or none are then sent to the model too, for the safety check alone. Your consent text should say so.',
  },
  'notifications.staff': { label: 'Staff', help: 'In the order in which they are told.' },
  'notifications.smtp_host': {
    label: 'Mail server',
    help: 'Your IT service can give you these details.',
    placeholder: 'smtp.example.org',
  },
  'notifications.smtp_port': { label: 'Mail port', help: 'Usually 587 with STARTTLS, and 465 with TLS.' },
  'notifications.smtp_security': {
    label: 'Mail encryption',
    help: 'A password is never sent to another computer without it.',
    choices: { starttls: 'STARTTLS', tls: 'TLS', none: 'None' },
  },
  'notifications.smtp_user': { label: 'Mail user name', help: 'Empty if the server asks for none.' },
  'notifications.mail_from': { label: 'Send mail from', help: 'An address that the server lets you use.' },
  'notifications.heartbeat_url': {
    label: 'Heartbeat address',
    help: 'Called every five minutes while the link is open, with no data. A monitor there can tell you when the calls stop.',
    placeholder: 'None',
  },

  'backup.folder': {
    label: 'Backup folder',
    help: 'Best on another drive. A backup holds every chat, so choose a place that your ethics approval allows.',
    placeholder: 'Inside the data folder',
  },
  'backup.keep': amount(
    'Backups to keep',
    'backups',
    'Older ones are removed after each new one, those made by hand too.',
  ),

  'desktop.keep_awake': {
    label: 'Keep this laptop awake',
    help: 'Nothing is sent while it sleeps. Closing the lid can still put it to sleep.',
  },
  'desktop.start_at_login': {
    label: 'Start at login',
    help: 'So that the study carries on after a restart.',
  },
  'desktop.api_enabled': {
    label: 'Let scripts use the API',
    help: 'Only from this computer, and only with the token.',
  },
  'desktop.api_port': { label: 'API port', help: 'Change it if another program uses this one.' },
};

export function isSettingPath(path: string): path is SettingPath {
  return Object.hasOwn(CATALOGUE, path);
}
