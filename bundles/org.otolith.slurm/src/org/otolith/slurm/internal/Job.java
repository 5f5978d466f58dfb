package org.otolith.slurm.internal;

/**
 * One element of a job array. Slurm gives out ids again, so the name is part of its identity.
 *
 * @param id such as {@code 4711_2}
 * @param name the array's name
 */
record Job(String id, String name) {}
