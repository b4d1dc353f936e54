//! The words that headings are made of, in the singular and with spaces between them.

/// Weights of which more is better.
pub const GAINS: &str = "score rating affinity similarity utility profit benefit gain reward \
    revenue satisfaction suitability compatibility relevance";

/// Weights of which less is better.
pub const COSTS: &str = "cost distance dist penalty rank ranking kosten coût costo";

/// Times and lengths, which are costs as weights, and no count of pairs as limits.
pub const MEASURES: &str = "minute duration eta km kilometer kilometre mile travel commute delay";

/// What describes a row with a number, and is no score.
pub const ATTRIBUTES: &str = "age year";

/// Those who choose.
pub const PEOPLE: &str = "name student pupil applicant candidate participant attendee person \
    member camper voter reviewer worker employee volunteer mentee";

/// What is numbered in `Preference for week 2`.
pub const PERIODS: &str = "week day slot period month term";

/// What may stand before the number in `Your #2 choice`.
pub const BEFORE_RANKS: &str = "your my the as is top 第";

/// Weights that may be either.
pub const WEIGHTS: &str = "weight value bid preference pref priority price point star \
    gewicht poids peso";

/// Weights only when they are the whole heading.
pub const LONE_WEIGHTS: &str = "count val";

/// The things that get matched.
pub const VERTICES: &str = "left right row column col source target src dst node vertex \
    reviewer referee paper submission bidder object user item movie product customer buyer seller \
    worker employee staff nurse doctor volunteer driver rider task job shift machine agent \
    student pupil applicant candidate participant attendee person member camper voter \
    project course topic school hospital workshop session section room team group \
    mentor mentee teacher tutor faculty instructor supervisor ta advertiser ad keyword query";

/// Ends of an edge only when they are the whole heading.
pub const LONE_VERTICES: &str = "from to u v i j";

/// What tells one person or thing from all others.
pub const IDENTIFIERS: &str = "id uid no nr num number code key index idx email mail username \
    login netid roll";

/// What describes a person or a thing.
pub const DESCRIPTIONS: &str = "name title label address description comment note remark reason \
    abstract url nom nombre";

/// Parts of a name, which many people share.
pub const NAME_PARTS: &str = "first last given family surname forename firstname lastname";

pub const DATES: &str = "timestamp date datetime ts submitted created updated";

pub const MAXIMUMS: &str = "max maximum capacity cap limit most upper ub quota kapazität capacité";

pub const MINIMUMS: &str = "min minimum least fewest lower lb";

/// Loads that do not say which limit they are.
pub const LOADS: &str = "slot seat place spot space vacancy vacancies opening position load \
    supply demand size needed required";

/// Limits that count goods, of which one pair can carry many.
pub const GOODS: &str = "supply supplies stock inventory unit quantity qty ton tonne pallet";

/// What keeps a pair apart.
pub const CONFLICTS: &str = "conflict conflicted coi forbid forbidden exclude excluded veto \
    blocked banned unavailable ineligible";

pub const CHOICES: &str = "choice pref preference preferred rank ranked ranking priority pick \
    wish option wahl wunsch choix voeu vœu opción opcion preferencia opção scelta keuze voorkeur \
    志望 希望 志愿 выбор";

/// Each rank's spellings, from the first.
pub const ORDINALS: [&str; 10] = [
    "first one top erste erster erstwahl erstwunsch premier primera",
    "second two zweite zweiter zweitwahl zweitwunsch deuxième segunda",
    "third three dritte dritter drittwahl drittwunsch troisième tercera",
    "fourth four",
    "fifth five",
    "sixth six",
    "seventh seven",
    "eighth eight",
    "ninth nine",
    "tenth ten",
];

/// What follows the digits in `1st`.
pub const ORDINAL_ENDINGS: &str = "st nd rd th";

/// Whether a word, or its singular, is in a list.
pub fn is_in(word: &str, list: &str) -> bool {
    let singular = word.strip_suffix('s');
    list.split(' ')
        .any(|known| known == word || Some(known) == singular)
}
