/* The tables of an index. docs/archives.md describes them; a change needs a new version, and a
 * migration from each older one. */
#ifndef MODSCOPE_CLI_CATALOGUE_SCHEMA_H
#define MODSCOPE_CLI_CATALOGUE_SCHEMA_H

#define INDEX_APPLICATION 1297302339 /* "MSCC" */
#define INDEX_VERSION 1

#define SQL_NUMBER(number) SQL_DIGITS(number)
#define SQL_DIGITS(number) #number

/* clang-format off */
#define INDEX_SCHEMA \
    "PRAGMA application_id = " SQL_NUMBER(INDEX_APPLICATION) ";\n" \
    "PRAGMA user_version = " SQL_NUMBER(INDEX_VERSION) ";\n" \
    "CREATE TABLE inputs (id INTEGER PRIMARY KEY, path TEXT NOT NULL UNIQUE, named TEXT NOT NULL,\n" \
    "  stamp TEXT NOT NULL);\n" \
    "CREATE TABLE files (id INTEGER PRIMARY KEY, input INTEGER NOT NULL REFERENCES inputs,\n" \
    "  member TEXT, size INTEGER NOT NULL, sha256 TEXT, verdict TEXT NOT NULL, format TEXT, title TEXT,\n" \
    "  song INTEGER, doubt INTEGER, missing INTEGER, frames INTEGER, errors INTEGER, names INTEGER,\n" \
    "  trailing INTEGER, unplayed INTEGER, warnings INTEGER, deleted INTEGER, variant TEXT,\n" \
    "  channels INTEGER);\n" \
    "CREATE TABLE samples (file INTEGER NOT NULL REFERENCES files, number INTEGER NOT NULL,\n" \
    "  name TEXT NOT NULL, frames INTEGER NOT NULL, held INTEGER NOT NULL, used INTEGER NOT NULL,\n" \
    "  settings INTEGER, loop INTEGER, hash INTEGER, sound INTEGER, head INTEGER,\n" \
    "  PRIMARY KEY (file, number)) WITHOUT ROWID;\n" \
    "CREATE TABLE patterns (file INTEGER NOT NULL REFERENCES files, number INTEGER NOT NULL,\n" \
    "  played INTEGER NOT NULL, hash INTEGER NOT NULL, PRIMARY KEY (file, number)) WITHOUT ROWID;\n" \
    "CREATE TABLE songs (id INTEGER PRIMARY KEY, hash INTEGER NOT NULL UNIQUE, passages BLOB NOT NULL);\n" \
    "CREATE TABLE song_keys (passage INTEGER NOT NULL, song INTEGER NOT NULL,\n" \
    "  PRIMARY KEY (passage, song)) WITHOUT ROWID;\n" \
    "CREATE INDEX files_by_input ON files (input);\n" \
    "CREATE INDEX files_by_sha256 ON files (sha256) WHERE format IS NOT NULL;\n" \
    "CREATE INDEX files_by_song ON files (song) WHERE song IS NOT NULL;\n" \
    "CREATE INDEX samples_by_head ON samples (head, sound) WHERE head IS NOT NULL;\n"
/* clang-format on */

enum {
    /* The lowest of a song's passages, by which its versions are found. Two songs that share half
     * their passages lack a common one of these less than twice in a thousand times. */
    KEYS_PER_SONG = 16,
    /* A key that leads to so many unrelated songs is a stock phrase, and is followed no further. */
    MOST_STRANGERS_PER_KEY = 32
};

#endif
