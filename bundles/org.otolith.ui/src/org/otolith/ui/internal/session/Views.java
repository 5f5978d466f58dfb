package org.otolith.ui.internal.session;

/** The ids of the views, as {@code plugin.xml} declares them. */
public final class Views {
  public static final String PROJECTS = "org.otolith.ui.projects";
  public static final String PROBLEMS = "org.otolith.ui.problems";
  public static final String PROGRESS = "org.otolith.ui.progress";
  public static final String RUNS = "org.otolith.ui.runs";
  public static final String CONTENTS = "org.otolith.ui.contents";
  public static final String SUMMARY = "org.otolith.ui.summary";
  public static final String DIAGNOSTIC = "org.otolith.ui.diagnostic";
  public static final String COMPARISON = "org.otolith.ui.comparison";
  public static final String STUDY = "org.otolith.ui.study";
  public static final String PARAMETERS = "org.otolith.ui.parameters";
  public static final String TRACE = "org.otolith.ui.trace";
  public static final String DENSITY = "org.otolith.ui.density";

  private Views() {}
}
