/* The two loops of the Rust harness, around gperf's `find`. */
struct text { const char *start; size_t len; };

void RUN(const struct text *queries, unsigned *out, size_t len, _Bool chained) {
    if (chained) {
        volatile size_t hidden = 0;
        size_t zero = hidden;
        for (size_t at = 0; at < len; at++) {
            const struct entry *found = find(queries[at].start, queries[at].len);
            if (found) {
                out[at] = found->value;
                at += found->value & zero;
            }
        }
    } else {
        for (size_t at = 0; at < len; at++) {
            const struct entry *found = find(queries[at].start, queries[at].len);
            if (found) out[at] = found->value;
        }
    }
}
