package achromat.simulator.internal.camera;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.BufferedImages;
import achromat.formats.internal.photo.Developed;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.w3c.dom.Element;

/**
 * A camera's JPEG compression. Unlike the product's writer it can throw colour detail away.
 *
 * @param across how many pixels share a colour sample along x: 1 or 2
 * @param down the same along y
 */
record Jpeg(int quality, int across, int down) {
  private static final String FORMAT = "javax_imageio_jpeg_image_1.0";

  /** The picture as it comes back from the file. */
  Pixels apply(Rgb picture) {
    BufferedImage image =
        BufferedImages.write(Developed.of(Pixels.of(picture.in(Transfer.SRGB), Depth.BYTE)));
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      try (var out = new MemoryCacheImageOutputStream(bytes)) {
        ImageWriteParam settings = writer.getDefaultWriteParam();
        settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        settings.setCompressionQuality(quality / 100f);
        IIOMetadata metadata =
            writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), settings);
        Element tree = (Element) metadata.getAsTree(FORMAT);
        Element luma = (Element) tree.getElementsByTagName("componentSpec").item(0);
        luma.setAttribute("HsamplingFactor", Integer.toString(across));
        luma.setAttribute("VsamplingFactor", Integer.toString(down));
        metadata.setFromTree(FORMAT, tree);
        writer.setOutput(out);
        writer.write(null, new IIOImage(image, null, metadata), settings);
      }
      return ((Developed) Photos.read(bytes.toByteArray(), "a simulated JPEG")).pixels();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
  }
}
