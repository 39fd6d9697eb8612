/** What code may do besides give its value, and so whether it may be copied, moved, shared or dropped. Internal. */
@NullMarked
package dev.exprtree.effects;

import org.jspecify.annotations.NullMarked;
