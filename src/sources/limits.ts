/** The largest file that is read as text. */
export const MAX_FILE_MEGABYTES = 64;

/** How deep lists and mappings may nest. */
export const MAX_DEPTH = 100;

/** How many values the aliases of one YAML file may stand for, in all. */
export const MAX_ALIASED_VALUES = 1_000_000;

/** Long text counts towards `MAX_ALIASED_VALUES` as one value for each so many characters. */
export const CHARACTERS_PER_VALUE = 50;

/** How often links may lead into one folder. Links that fan out multiply a tree without ever looping. */
export const MAX_FOLDER_VISITS = 100;
