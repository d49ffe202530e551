/** An application on the Display service. */
@NullMarked
package io.inkgate.example.counter;

import org.jspecify.annotations.NullMarked;
