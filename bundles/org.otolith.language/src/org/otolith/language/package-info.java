/**
 * What the languages of priors, BUGS models and equations share. {@link
 * org.otolith.language.Dialect} states all that differs between them.
 *
 * <p>{@link org.otolith.language.Tokens} cuts a text into words, and {@link
 * org.otolith.language.TermParser} makes trees of its expressions. Each language parses its own
 * statements and evaluates the trees onto a model graph, with the tables of functions and
 * distributions, in the order that {@link org.otolith.language.DependencyResolver} finds.
 */
@NonNullByDefault
package org.otolith.language;

import org.eclipse.jdt.annotation.NonNullByDefault;
