#include "core/rules.h"

#include <string.h>

/* Id, severity and formats; then meaning, basis, effect on players and remedy. */
static const struct rule_info rules[RULE_COUNT] = {
    [RULE_READ_FAILED] = {"read-failed", SEVERITY_ERROR, "any",
                          "The file could not be read: it is missing, forbidden, not a regular "
                          "file, part of a symlink cycle, or memory ran out.",
                          "The operating system's answer.", "Nothing is known about the content.",
                          "Mend the cause that the message names, and run again."},
    [RULE_LIMIT_EXCEEDED] =
        {"limit-exceeded", SEVERITY_ERROR, "any",
         "Reading the input would pass a limit on size, memory, unpacking or nesting.",
         "modscope's limits, which stop decompression bombs.",
         "Nothing is known about what lies past the limit.",
         "If you trust the file, raise the limit with the option that the message names."},
    [RULE_CONTAINER_DAMAGED] =
        {"container-damaged", SEVERITY_ERROR, "any",
         "An archive, compressed file or disk image is cut short or fails its own checks.",
         "The container's checksums and end marks, and the library that unpacks it.",
         "Players that unpack refuse it or play a part.",
         "Find another copy, or salvage it with the archiver's repair tool."},
    [RULE_CONTAINER_UNSUPPORTED] =
        {"container-unsupported", SEVERITY_ERROR, "any",
         "A container or member is encrypted, or packed by a method that this build cannot undo.",
         "The container's own header.", "Some players have their own unpackers for it.",
         "Unpack it with another tool and validate the result."},
    [RULE_OTHER_FORMAT] =
        {"other-format", SEVERITY_NOTE, "any",
         "The file is recognised as something that modscope does not validate, such as XM, S3M, IT "
         "or a packed MOD lookalike.",
         "Each format's signature. UNIC and NoiseRunner files carry an M.K. tag over another "
         "layout.",
         "A player that trusts the tag of a lookalike plays noise.",
         "Use a tool for that format. ProWizard turns packed modules back into MODs."},
    [RULE_MISLEADING_NAME] =
        {"misleading-name", SEVERITY_WARNING, "any",
         "The name claims one of modscope's formats, but the content is none of them.",
         "The extension, or an Amiga prefix such as mod.",
         "Players refuse the file, or play it as what it really is.",
         "Rename it. If it should be a module, --as FORMAT shows what is wrong with it."},
    [RULE_RECOVERY_INCOMPLETE] =
        {"recovery-incomplete", SEVERITY_ERROR, "any",
         "A file from a disk image is known to have lost blocks: they were used again, fail their "
         "checksum, or cannot be reached.",
         "The file system's own tables and checksums.",
         "They play whatever stands in for the lost part.",
         "Look for another copy. modscope duplicates finds one in a collection."},
    [RULE_RECOVERY_DOUBTFUL] =
        {"recovery-doubtful", SEVERITY_WARNING, "any",
         "The file system cannot vouch for a file's bytes, most often because it was deleted.",
         "FFS and FAT keep no check of data, and FAT forgets where a deleted file went on.",
         "They play it, and any foreign part as noise.",
         "Listen to it, or compare it with another copy."},
    [RULE_FILE_SYSTEM_FAULT] = {"file-system-fault", SEVERITY_WARNING, "any",
                                "A directory or table that leads to the file has a fault, but none "
                                "of its bytes was lost to it.",
                                "The file system's own checksums, and its second copy of a chain.",
                                "The original machine may refuse the disk or the file.",
                                "Keep a copy of the file outside the image."},
    [RULE_SIGNATURE_MISMATCH] = {"signature-mismatch", SEVERITY_ERROR, "669 mtm mgt",
                                 "A file read with --as lacks that format's signature.",
                                 "The format documents.", "Players do not recognise the file.",
                                 "If the rest is sound, restore the signature."},
    [RULE_TRUNCATED] = {"truncated", SEVERITY_ERROR, "all",
                        "The file ends before what its header declares.",
                        "The section sizes in the format documents.",
                        "Most players load it without a word and play the missing part as silence.",
                        "Find a whole copy. modscope inspect gives the likeliest cause."},
    [RULE_TRAILING_DATA] =
        {"trailing-data", SEVERITY_WARNING, "all", "Bytes follow the declared end.",
         "The section sizes in the format documents. Some trackers append a credit.",
         "Ignored, unless the size makes a player guess another layout.",
         "Look at it with modscope inspect before you cut it off."},
    [RULE_TAG_DAMAGED] =
        {"tag-damaged", SEVERITY_ERROR, "mod",
         "A 31-sample module has a blank or garbled tag at offset 1080.",
         "QTM's document reports such tags as common. The layout is recovered from the headers, "
         "cells and size.",
         "QTM plays it, libxmp refuses it, and libopenmpt may misread it as a 15-sample song.",
         "Write the tag for the channel count reported: M.K. for four."},
    [RULE_TAG_UNUSUAL] =
        {"tag-unusual", SEVERITY_WARNING, "mod",
         "Few players know the tag, or it misleads, as M.K. does on an 8-channel WOW file.",
         "The loaders of OpenMPT, libxmp, MikMod and Schism Tracker.",
         "Some refuse the file, and some read it with another layout.",
         "Keep the original, and give listeners a copy with a common tag."},
    [RULE_VERSION_UNKNOWN] =
        {"version-unknown", SEVERITY_WARNING, "mtm mgt",
         "The version byte is not one that the tracker is known to write.",
         "Real MTM files hold 10 hex. MGT is documented as 11, and its editor also wrote 10.",
         "libxmp and Open Cubic Player refuse such an MTM. MegaTracker ignores the byte.",
         "Check for damage nearby, then restore the usual value."},
    [RULE_RESERVED_FIELD_SET] =
        {"reserved-field-set", SEVERITY_WARNING, "mod mtm mgt mgs",
         "A reserved field or bit does not hold its documented value.",
         "The format documents, and Digital Tracker's four fixed bytes.",
         "Ignored by most. It can be a sign of damage or of an unknown extension.",
         "Check for damage nearby."},
    [RULE_CHANNEL_COUNT] = {"channel-count-out-of-range", SEVERITY_ERROR, "mtm mgt",
                            "The voice count is not 1 to 32.",
                            "MTM's tables and MegaTracker's routine have room for 32 voices.",
                            "Players refuse the file. modscope replays the first 32 voices.",
                            "Restore the count from the voices that the patterns use."},
    [RULE_SAMPLE_COUNT] = {"sample-count-out-of-range", SEVERITY_ERROR, "669 mtm mgt",
                           "More samples are declared than a cell can name.",
                           "A cell names up to 64 samples in 669, 63 in MTM and 255 in MGT.",
                           "libxmp refuses such a 669 or MTM. Everything after the records is "
                           "misplaced if the count is wrong.",
                           "Restore the count that fits the file size."},
    [RULE_PATTERN_COUNT] =
        {"pattern-count-out-of-range", SEVERITY_ERROR, "669 mgt",
         "No patterns are declared, or more than the format's tables hold.",
         "669 has speed and break lists for 128 patterns. A song needs at least one.",
         "Players refuse the file or play nothing.", "Restore the count that fits the file size."},
    [RULE_TOO_MANY_PATTERNS] =
        {"too-many-patterns", SEVERITY_WARNING, "mod",
         "There are more patterns than the trackers that write this tag can hold.",
         "M.K. and Soundtracker stop at 64 patterns, and ProTracker with M!K! at 100.",
         "Modern players cope. The original trackers refuse the file or overrun their memory.",
         "Use the tag M!K! for 65 to 100 patterns."},
    [RULE_INITIAL_VALUE] =
        {"initial-value-out-of-range", SEVERITY_WARNING, "mod 669 mtm mgt",
         "A starting speed, tempo, global volume or pan position is outside its range.",
         "Soundtracker tempo 0 to 220; 669 speed 1 to 15; MTM pan 0 to 15; MGT speed from 1, tempo "
         "from 16 and global volume to 1024.",
         "Players refuse the file, clamp the value or use their default.",
         "Set a value within the range."},
    [RULE_TEMPO_BYTE_DISPUTED] =
        {"tempo-byte-disputed", SEVERITY_NOTE, "mod",
         "Byte 471 of a 15-sample file sets a tempo other than the default.",
         "Soundtracker loads it into a timer. The format documents take it for a constant.",
         "OpenMPT uses the timer's formula. libxmp takes it as BPM or ignores it, so lengths "
         "differ.",
         "None. Compare players with care."},
    [RULE_TEXT_CONTROL] =
        {"text-control-characters", SEVERITY_NOTE, "all",
         "A title or name holds control characters before its terminator.",
         "The format documents ask for plain text.",
         "Harmless to the sound. Some loaders count them against a 15-sample file.", "None."},
    [RULE_LOOP_OUT_OF_BOUNDS] =
        {"loop-out-of-bounds", SEVERITY_ERROR, "all",
         "A non-empty sample's active loop is reversed or leaves the sample. Active means: in MOD, "
         "sample and repeat are each over one word; in MTM, end > 2; in 669, 0 < end < 0xFFFFF; in "
         "MGT, a loop mode is set.",
         "The format documents.",
         "An Amiga plays on into the next sample. Others cut the loop, drop it, halve its start or "
         "add silence.",
         "Halve the start if the message says that it then fits. Otherwise shorten the loop."},
    [RULE_LOOP_LENGTH_ZERO] =
        {"loop-length-zero", SEVERITY_NOTE, "mod 669 mtm mgt mgs",
         "A loop has no length: a repeat of 0 in a four-channel MOD, or an active loop of 0 frames "
         "elsewhere.",
         "Amiga hardware takes a length of 0 as 65536 words. PC trackers write it for no loop.",
         "Modern players play no loop. ProTracker is reported to hang, and MegaTracker's routine "
         "runs wild.",
         "In a MOD write one word. Elsewhere switch the loop off."},
    [RULE_LOOP_MARK_UNUSUAL] =
        {"loop-mark-unusual", SEVERITY_WARNING, "669",
         "A sample's loop end is above 0xFFFFF, the mark for no loop.",
         "Composer 669 writes exactly that mark. Other values are read as no loop too.",
         "Most players play no loop. MikMod once needed a fix for it.",
         "Set the loop end to 0xFFFFF."},
    [RULE_INACTIVE_LOOP] =
        {"inactive-loop-set", SEVERITY_WARNING, "mod", "A sample without a loop has a loop start.",
         "ProTracker plays a sample only to the end of its repeat when the start is not 0.",
         "ProTracker cuts the sample short there. Other players play all of it.",
         "Set the loop start to 0."},
    [RULE_VOLUME_OUT_OF_RANGE] = {"volume-out-of-range", SEVERITY_ERROR, "mod mtm mgt mgs",
                                  "A sample's default volume is above the format's maximum.",
                                  "The format documents: 64, or 1024 in MGT.",
                                  "Most players clamp it. libxmp refuses such an M.K. file.",
                                  "Set it to the maximum."},
    [RULE_FINETUNE_OUT_OF_RANGE] =
        {"finetune-out-of-range", SEVERITY_WARNING, "mod mtm mgt mgs",
         "A finetune byte has bits set above its low four.", "The format documents.",
         "Most players drop the high bits. libxmp refuses such an M.K. file.",
         "Clear the high four bits."},
    [RULE_FINETUNE_DISPUTED] =
        {"finetune-disputed", SEVERITY_WARNING, "mod mtm",
         "Players tune this sample differently: a finetune in a tracker that has none, or 8 to 15 "
         "in MTM.",
         "Soundtracker, NoiseTracker and Startrekker have no finetune. MTM readers differ on the "
         "sign.",
         "The original routine ignores it and modern players apply it. In MTM, OpenMPT tunes up "
         "where libxmp tunes down.",
         "None, unless you know the intended pitch. In MTM, F8 to FF tune down everywhere."},
    [RULE_SAMPLE_TOO_LONG] =
        {"sample-too-long", SEVERITY_NOTE, "mod",
         "A sample is longer than the Amiga trackers of its kind can hold.",
         "Soundtracker holds 32768 bytes and ProTracker 65535.",
         "Modern players cope. libxmp may not recognise such a 15-sample file.",
         "None. It points to a later tool."},
    [RULE_SAMPLE_LENGTH_ODD] = {"sample-length-odd", SEVERITY_WARNING, "mtm",
                                "A 16-bit sample has an odd length or loop point.",
                                "MTM counts them in bytes.",
                                "Players drop the odd byte, and some then misplace later samples.",
                                "Check the 16-bit flag."},
    [RULE_SAMPLE_ONE_WORD] =
        {"sample-one-word", SEVERITY_NOTE, "mod",
         "A sample of one word, which means empty, comes before real sample data.",
         "The loaders of OpenMPT and libxmp.",
         "OpenMPT reads no data for it and libxmp two bytes, so later samples start at different "
         "bytes.",
         "None."},
    [RULE_SAMPLE_START_NOT_SILENT] =
        {"sample-start-not-silent", SEVERITY_NOTE, "mod",
         "An unlooped sample's first two bytes differ.",
         "Amiga hardware repeats the first word once the sample ends.",
         "A whine on an Amiga whose routine does not clear them. Silent elsewhere.",
         "None. Trackers clear them on loading."},
    [RULE_SAMPLE_ADPCM] =
        {"sample-adpcm", SEVERITY_WARNING, "mod", "Sample data is packed as 4-bit ADPCM.",
         "A ModPlug extension: the header keeps the unpacked length.",
         "OpenMPT and libxmp unpack it. Others play noise and take the file as cut short.",
         "Keep the original, and give listeners an unpacked copy."},
    [RULE_SOUND_NOT_REPLAYED] =
        {"sound-not-replayed", SEVERITY_NOTE, "mod",
         "The song uses something that modscope does not replay: Startrekker's MIDI channels, its "
         "synths without their side file, or Soundtracker's hardware modulation.",
         "These sounds are not in the file, or arise between the Amiga's channels.",
         "Support varies. The trace is right about timing, but not about those sounds.",
         "Keep any .nt or .as side file with the module."},
    [RULE_SIDE_FILE_MISSING] =
        {"side-file-missing", SEVERITY_WARNING, "mod",
         "A Startrekker song plays empty samples as if they were synths, and its side file is not "
         "there or cannot be read.",
         "Startrekker keeps its AM synths in a file with the module's name and .nt or .as.",
         "The synths are silent.",
         "Look for the side file where the module came from, or name it with --side-file."},
    [RULE_SIDE_FILE_CUT] =
        {"side-file-cut", SEVERITY_WARNING, "mod",
         "A Startrekker side file is shorter than its tracker writes it.",
         "Version 1.2 writes 4104 bytes, and later ones 8336. The instruments end at byte 3864.",
         "They take what is missing as 0. Cut copies are common, and often lack no instrument.",
         "Look for a whole copy if a synth's record is cut."},
    [RULE_SIDE_FILE_WAVEFORM] =
        {"side-file-waveform", SEVERITY_WARNING, "mod",
         "A synth names a waveform other than sine, saw, square or noise.",
         "Startrekker's routine has the waveforms 0 to 3.",
         "The routine plays other bytes of its memory. modscope plays silence.",
         "Look for another copy of the side file."},
    [RULE_SONG_LENGTH] = {"song-length-out-of-range", SEVERITY_ERROR, "mod 669 mtm mgt",
                          "The song has no orders, or more than the table holds.",
                          "The format documents.", "Players refuse the file or guess a length.",
                          "Set the length to the orders in use."},
    [RULE_ORDER_OUT_OF_RANGE] =
        {"order-out-of-range", SEVERITY_ERROR, "mod 669 mtm mgt",
         "A played order names a pattern that cannot exist.",
         "A MOD holds patterns 0 to 127. The other formats declare their count.",
         "Players skip the order, end the song there or refuse the file.",
         "Restore the entry from another copy, or remove it."},
    [RULE_ORDER_UNUSUAL] =
        {"order-unusual", SEVERITY_WARNING, "mod 669 mgt",
         "The order list uses something that only some players know: a skip marker, a stored MOD "
         "pattern above 127, or a 669 list with no end mark.",
         "The loaders of OpenMPT and libxmp, and MegaTracker's editor.",
         "Others end the song there or refuse the file.",
         "Remove skip markers. Otherwise keep the file as it is."},
    [RULE_ORDER_TAIL_JUNK] =
        {"order-tail-junk", SEVERITY_WARNING, "mod",
         "An entry past the song's length names a pattern that is not stored.",
         "All 128 entries count towards the number of patterns, so junk there misleads.",
         "A player that counts it reads the samples from the wrong place.",
         "Zero the entries past the song's length, and cut off any trailing data that a ripper "
         "took for them."},
    [RULE_HIDDEN_PATTERNS] =
        {"hidden-patterns", SEVERITY_NOTE, "mod",
         "Patterns are stored only because entries past the song's length name them.",
         "All 128 entries count towards the number of patterns.",
         "A player that counts only played entries reads the samples from the wrong place.",
         "None. The samples lie behind those patterns, so zeroing the entries would misplace "
         "them."},
    [RULE_RESTART_OUT_OF_RANGE] =
        {"restart-out-of-range", SEVERITY_WARNING, "mod 669 mgt",
         "The restart position is not within the song, and is none of the usual fillers.",
         "The format documents. In MOD, 120, 127 and the pattern count are fillers.",
         "Modern players restart at order 0. NoiseTracker goes past the end.", "Set it to 0."},
    [RULE_FLT8_ODD_ORDER] = {"flt8-odd-order", SEVERITY_ERROR, "mod", "A played FLT8 order is odd.",
                             "QTM's document: entries are the even numbers of paired blocks.",
                             "libxmp and OpenMPT round down. MikMod and Schism Tracker take the "
                             "file for four channels.",
                             "Round it down, or use the tag FLT4 if the song has four channels."},
    [RULE_FLT8_UNPAIRED] =
        {"flt8-unpaired-pattern", SEVERITY_ERROR, "mod",
         "The last FLT8 pattern lacks its second block: the file size fits one block fewer.",
         "Every FLT8 pattern is two blocks of 1024 bytes.",
         "Players read sample data as channels 5 to 8, and every sample 1024 bytes late.",
         "Insert 1024 zero bytes before the sample data."},
    [RULE_TRACK_NUMBER] = {"track-number-out-of-range", SEVERITY_ERROR, "mtm mgt",
                           "A voice in use names a track that is not stored.",
                           "The format documents.",
                           "OpenMPT and libxmp play an empty track. Others read past their table.",
                           "Set it to 0, the empty track."},
    [RULE_BREAK_OUT_OF_RANGE] = {"break-out-of-range", SEVERITY_ERROR, "669",
                                 "A stored pattern's last row is above 63.",
                                 "A 669 pattern has 64 rows.",
                                 "OpenMPT and libxmp refuse the file.", "Set it to 63."},
    [RULE_SAMPLE_NUMBER] =
        {"sample-number-out-of-range", SEVERITY_ERROR, "mod",
         "A cell that some song reaches names a sample beyond what the format can hold.",
         "A MOD holds 15 or 31 samples. The cells of the other formats cannot name too many.",
         "ProTracker keeps the low five bits. Others ignore the number or fall silent.",
         "Restore the cell from another copy. Many such cells mean misplaced or overwritten "
         "patterns."},
    [RULE_SAMPLE_NOT_STORED] =
        {"sample-not-stored", SEVERITY_WARNING, "669 mtm mgt",
         "A played cell names a sample that the file does not store.", "The header's sample count.",
         "Most players fall silent. MegaTracker's routine reads past its table.",
         "Check whether samples were stripped."},
    [RULE_UNPLAYED_DAMAGE] = {"unplayed-pattern-damaged", SEVERITY_WARNING, "mod mtm",
                              "A pattern that no played order names, or rows that no song reaches, "
                              "hold something that is no cells.",
                              "Sample numbers and periods that no tracker writes. Unpackers leave "
                              "such junk behind a pattern break.",
                              "Never heard, but it can make a player guess another pattern count.",
                              "None. It may be leftover memory."},
    [RULE_NOTE_OUT_OF_RANGE] =
        {"note-out-of-range", SEVERITY_WARNING, "mod mgt",
         "A note lies outside the range of the tracker that the tag names.",
         "Periods 113 to 856 on the Amiga; notes 12 to 107 in MGT. PC trackers wrote wider notes "
         "under M.K.",
         "ProTracker plays its lowest note or nothing. PC players play the note.",
         "None. Use a player, or profile, with the wider range."},
    [RULE_PERIOD_NOT_A_NOTE] = {"period-not-a-note", SEVERITY_WARNING, "mod",
                                "A period is not in the table of notes.",
                                "The period table in the Soundtrack module document.",
                                "ProTracker plays the next higher note, NoiseTracker the period "
                                "itself, and PC players the nearest note.",
                                "Replace it with the nearest table value."},
    [RULE_EFFECT_UNDEFINED] =
        {"effect-undefined", SEVERITY_WARNING, "mod 669 mtm mgt",
         "An effect or volume-column command does nothing in the tracker that the file points to.",
         "Each tracker's effect list.",
         "The tracker ignores it, while other players may act on it. In demos it is often a timing "
         "mark.",
         "None, unless it is damage."},
    [RULE_EFFECT_PARAMETER] = {"effect-parameter-out-of-range", SEVERITY_WARNING, "mod 669 mtm mgt",
                               "An effect's parameter is outside its documented range, or it lacks "
                               "the note that it needs.",
                               "The format documents.",
                               "Players clamp it, mask it or ignore the effect.",
                               "Set a value within the range."},
    [RULE_EFFECT_DISPUTED] = {"effect-disputed", SEVERITY_NOTE, "mod 669 mtm",
                              "Players disagree about what this effect means, as with F00 and F20.",
                              "The format documents contradict each other or the trackers.",
                              "F00 stops, stalls or is ignored. F20 is a tempo or a speed.",
                              "None. Choose a profile when you compare players."},
    [RULE_JUMP_TARGET] = {"jump-target-out-of-range", SEVERITY_WARNING, "mod mtm mgt",
                          "A position jump names an order past the end of the song.",
                          "The song's length.", "Most players go to order 0. Some end the song.",
                          "Jump to the order that was meant."},
    [RULE_BREAK_TARGET] = {"break-target-out-of-range", SEVERITY_WARNING, "mod mtm mgt",
                           "A pattern break names a row that does not exist, or is not in decimal "
                           "digits where it should be.",
                           "The format documents.", "Most players go to row 0.",
                           "Name the row that was meant."},
    [RULE_OFFSET_PAST_END] =
        {"offset-past-end", SEVERITY_WARNING, "mod mtm",
         "A sample offset lies at or past the end of the sample that its cell names.",
         "The sample's length.",
         "ProTracker goes on to the loop, FastTracker falls silent, and MultiTracker wraps.",
         "None. It is often used to reach a loop at once."},
    [RULE_MTM_TRACK_ROWS] =
        {"mtm-track-rows", SEVERITY_WARNING, "mtm", "The rows per track are not 64.",
         "A track takes 192 bytes whatever this byte says. UNMO3 writes 0.",
         "libxmp refuses the file. OpenMPT shortens patterns for 1 to 63, and so does modscope.",
         "Set it to 64 if the tracks are full."},
    [RULE_MTM_COMMENT_SIZE] = {"mtm-comment-size", SEVERITY_WARNING, "mtm",
                               "The comment's size is not a multiple of 40.",
                               "MultiTracker writes lines of 40 bytes.",
                               "Open Cubic Player skips the comment.",
                               "Check the size against the file's length."},
    [RULE_MGT_ADDRESS] =
        {"mgt-address-out-of-range", SEVERITY_ERROR, "mgt",
         "A section, sequence, track or sample address lies outside the file.",
         "Every address is an offset from the start of the file.",
         "The original routine reads foreign memory. modscope takes the part as empty.",
         "Restore the address from its neighbours."},
    [RULE_MGT_TRACK_OVERRUN] = {"mgt-track-overrun", SEVERITY_ERROR, "mgt",
                                "A packed track yields more rows than it declares, or runs into "
                                "the next track or the samples.",
                                "The editor's packer never writes this.",
                                "The routine unpacks over the next track in memory.",
                                "Check the track's row count and the group reported."},
    [RULE_MGT_TOTAL_MISMATCH] =
        {"mgt-total-mismatch", SEVERITY_ERROR, "mgt",
         "Samples_Length is not the sum of the samples' sizes, or Tracks_Length is too small.",
         "The routine finds the module's end, and sizes its memory, by these totals.",
         "The routine moves the wrong bytes or overruns its memory.",
         "Write the expected total, unless a sample's length is what is wrong."},
    [RULE_MGT_OVERLAP] = {"mgt-section-overlap", SEVERITY_ERROR, "mgt",
                          "Two sections, or a section and a track or sample, claim the same bytes.",
                          "The format document gives each its own place.",
                          "One of the two is read as nonsense.",
                          "Check the addresses and counts of both."},
    [RULE_MGT_SHARED_DATA] =
        {"mgt-shared-data", SEVERITY_WARNING, "mgt",
         "Two tracks, samples or sequences use the same bytes.", "The editor writes each once.",
         "The routine unpacks and moves them separately, and the editor misreads shared tracks.",
         "Give each its own copy."},
    [RULE_MGT_SECTION_ORDER] =
        {"mgt-section-order", SEVERITY_WARNING, "mgt",
         "The file does not end with the packed tracks, track 1 first, and then the sample data at "
         "its declared address.",
         "The format document. The routine moves all of that as one block.",
         "The original routine fails. Players that follow each address cope.",
         "Save it again in that order."},
    [RULE_MGT_SEQUENCE_OUTSIDE] =
        {"mgt-sequence-outside-table", SEVERITY_WARNING, "mgt",
         "A music's sequence does not lie within the table that the header declares.",
         "Nb_Orders and the header's sequence address cover all sequences.",
         "The routine ignores both fields. A loader that uses them reads other orders.",
         "Correct Nb_Orders or the address."},
    [RULE_MGT_NO_ROWS] = {"mgt-no-rows", SEVERITY_ERROR, "mgt",
                          "A pattern or a stored track declares no rows.",
                          "The routine always reads at least one.",
                          "The routine runs past the data. modscope skips the pattern, and plays "
                          "the track as empty.",
                          "Restore the row count."},
    [RULE_MGT_TRACK_SHORT] = {"mgt-track-short", SEVERITY_WARNING, "mgt",
                              "A track has fewer rows than a pattern that uses it.",
                              "The editor means the remaining rows to be empty.",
                              "The routine plays whatever follows in memory.",
                              "Lengthen the track."},
    [RULE_MGT_NO_SAMPLES] = {"mgt-no-samples", SEVERITY_WARNING, "mgt",
                             "The file declares no samples.",
                             "The routine refuses it as a song without samples.",
                             "Refused, or silent.",
                             "Find the version that was saved with samples."},
    [RULE_MGT_END_LENGTH] =
        {"mgt-end-length", SEVERITY_WARNING, "mgt mgs",
         "End_Length is not the part of the sample after its loop.",
         "True of every real sample examined.",
         "The routine moves the wrong tail, and effect 38 plays the wrong length.",
         "Write the expected value."},
    [RULE_MGT_BASE_RATE] = {"mgt-base-rate", SEVERITY_WARNING, "mgt mgs",
                            "A sample's base rate is outside 1000 to 50066 Hz.",
                            "The range of effect 37 in the routine.",
                            "The sample is silent or far out of tune.",
                            "Restore the rate; 8363 is usual."},
    [RULE_MGT_ROUTINE_DIFFERS] =
        {"mgt-routine-differs", SEVERITY_NOTE, "mgt",
         "This cell or sample sounded different on the original routine, "
         "which has a bug or a gap there.",
         "The song is played under both megatracker and megatracker-1.1.",
         "modscope plays the evident intent, unless it is given --profile megatracker-1.1.",
         "None."},
    [RULE_ORDER_UNREACHABLE] =
        {"order-unreachable", SEVERITY_NOTE, "mod 669 mtm mgt",
         "Playing from the start never reaches these orders.",
         "A row-by-row run of the default profile.",
         "Some players offer them as further songs, as modscope does with --song and --subsongs.",
         "None. Games keep several tunes in one file this way."},
    [RULE_PATTERN_LOOP_ENDLESS] =
        {"pattern-loop-endless", SEVERITY_WARNING, "mod mtm mgt", "A pattern loop never ends.",
         "A row-by-row run of the default profile meets the same loop counts again.",
         "The tracker repeats for ever. Players break out in different ways.",
         "Give each loop its own channel."},
    [RULE_PATTERN_LOOP_LEFT_OPEN] =
        {"pattern-loop-left-open", SEVERITY_NOTE, "mod mtm mgt",
         "The song leaves a pattern loop before its count has run out, so the same rows come round "
         "several times before the whole state repeats.",
         "A row-by-row run of the default profile.",
         "They sound alike, but give the length of one pass or of several. modscope traces all "
         "passes.",
         "None. Remove the loop effect if a break or jump beside it was meant."},
    [RULE_LENGTH_DEPENDS_ON_PLAYER] =
        {"length-depends-on-player", SEVERITY_NOTE, "mod mtm",
         "The song's length differs by more than 1 % under another profile that could apply to it.",
         "Row-by-row runs of both profiles.",
         "Players show different lengths, and some play the song wrongly.",
         "Record which player is right for it."},
    [RULE_FLOW_STOPPED_EARLY] =
        {"flow-stopped-early", SEVERITY_NOTE, "mod 669 mtm mgt",
         "Flow analysis used up its budget of rows, so findings about flow may be missing.",
         "modscope's limits.",
         "At the default limit, the song is very long, usually through nested loops.",
         "Raise --max-flow-rows."},
};

const struct rule_info *rule_info(enum rule rule)
{
    return &rules[rule];
}

bool rule_by_id(const char *id, enum rule *rule)
{
    for (*rule = 0; *rule < RULE_COUNT; ++*rule) {
        if (strcmp(rules[*rule].id, id) == 0) {
            return true;
        }
    }
    return false;
}

const char *severity_name(enum severity severity)
{
    static const char *const names[SEVERITY_COUNT] = {"error", "warning", "note"};
    return names[severity];
}
