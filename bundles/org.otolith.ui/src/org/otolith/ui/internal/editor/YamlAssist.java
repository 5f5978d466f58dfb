package org.otolith.ui.internal.editor;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.contentassist.CompletionProposal;
import org.eclipse.jface.text.contentassist.ContentAssistant;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContentAssistant;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.SourceViewerConfiguration;
import org.otolith.base.Problem;
import org.otolith.spec.internal.mapping.SourceText;

/** Completion and hover help in the YAML tab. */
final class YamlAssist extends SourceViewerConfiguration
    implements IContentAssistProcessor, ITextHover {
  private final SpecificationDraft draft;

  YamlAssist(SpecificationDraft draft) {
    this.draft = draft;
  }

  @Override
  @NonNullByDefault({})
  public IContentAssistant getContentAssistant(ISourceViewer viewer) {
    ContentAssistant assistant = new ContentAssistant();
    assistant.setContentAssistProcessor(this, IDocument.DEFAULT_CONTENT_TYPE);
    assistant.setInformationControlCreator(getInformationControlCreator(viewer));
    return assistant;
  }

  @Override
  @NonNullByDefault({})
  public IInformationControlCreator getInformationControlCreator(ISourceViewer viewer) {
    return shell -> new DefaultInformationControl(shell, (String) null, null);
  }

  @Override
  @NonNullByDefault({})
  public ITextHover getTextHover(ISourceViewer viewer, String contentType) {
    return this;
  }

  @Override
  @NonNullByDefault({})
  public String[] getIndentPrefixes(ISourceViewer viewer, String contentType) {
    return new String[] {"  ", ""};
  }

  @Override
  @NonNullByDefault({})
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    return draft.assistant().complete(draft.text().get(), offset).stream()
        .map(
            each ->
                new CompletionProposal(
                    each.insertion(),
                    each.start(),
                    offset - each.start(),
                    each.insertion().length(),
                    null,
                    each.label(),
                    null,
                    each.help().isEmpty() ? null : each.help()))
        .toArray(ICompletionProposal[]::new);
  }

  @Override
  @NonNullByDefault({})
  public IRegion getHoverRegion(ITextViewer viewer, int offset) {
    return new Region(offset, 0);
  }

  @Override
  @NonNullByDefault({})
  @SuppressWarnings("deprecation")
  public @Nullable String getHoverInfo(ITextViewer viewer, IRegion region) {
    String text = draft.text().get();
    int line = new SourceText("", text).locate(region.getOffset()).line();
    Stream<String> mistakes =
        draft.analysis().get().stream()
            .flatMap(analysis -> analysis.problemsInText().stream())
            .filter(problem -> problem.location().line() == line)
            .map(Problem::message);
    Stream<String> help =
        draft.assistant().help(text, region.getOffset()).stream()
            .map(found -> found.title() + ": " + found.text());
    String words =
        Stream.concat(mistakes, help).collect(Collectors.joining("\n\n")).replace("`", "");
    return words.isEmpty() ? null : words.replaceAll("(?m)(?=.{73})(.{1,72}) ", "$1\n");
  }

  @Override
  @NonNullByDefault({})
  public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
    return new IContextInformation[0];
  }

  @Override
  public char[] getCompletionProposalAutoActivationCharacters() {
    return new char[0];
  }

  @Override
  public char[] getContextInformationAutoActivationCharacters() {
    return new char[0];
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }

  @Override
  public @Nullable IContextInformationValidator getContextInformationValidator() {
    return null;
  }
}
