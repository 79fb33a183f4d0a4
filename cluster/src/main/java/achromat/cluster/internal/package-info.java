/**
 * Correction on Apache Spark. The driver lists and plans, executors read, correct and write, and
 * only a record of each picture comes back.
 */
@NullMarked
package achromat.cluster.internal;

import org.jspecify.annotations.NullMarked;
