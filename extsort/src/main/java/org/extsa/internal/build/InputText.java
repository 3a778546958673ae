package org.extsa.internal.build;

import java.io.IOException;
import org.extsa.SymbolType;
import org.extsa.internal.format.FileKind;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.Product;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.sais.text.InputFile;

/** What any method of building does with the user's text beside sorting it. */
public final class InputText {
  private InputText() {}

  /** Describes a file of the text, once it is certain that the text has stayed as it was. */
  public static Manifest describe(
      InputFile input, Monitor monitor, SymbolType symbols, FileKind kind, Product product)
      throws IOException {
    FileInfo now = input.requireSameContent(monitor);
    return product.describe(kind, symbols, new Digest(now.size(), input.checksum(monitor)), now);
  }
}
