/** Hamiltonian trajectories: the integrator, the tree and the step size. */
@NonNullByDefault
package org.otolith.sampler.nuts.internal.hmc;

import org.eclipse.jdt.annotation.NonNullByDefault;
