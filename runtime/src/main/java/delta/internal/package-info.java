/**
 * How {@link delta.Data} works; no program should name any of it.
 *
 * <pre>
 * file ─Source─▶ tree of an old shape ─Replay─▶ tree of today's shape ─Binder─▶ record
 * file ◀─Sink─────────────────────────────────── tree of today's shape ◀─Binder─ record
 * </pre>
 *
 * A tree is made of {@code Fields}, lists, strings, {@code Numeral}s, booleans and null. A program gets these classes
 * with a copy of Jackson under another name, so its own Jackson is never touched.
 */
package delta.internal;
