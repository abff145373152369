package tandem.results;

import java.io.IOException;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import tandem.input.InputException;
import tandem.input.Location;
import tandem.store.Folder;
import tandem.store.JobFailure;
import tandem.store.Store;

/** Finds the results at a location: those of one study, or of one in each subfolder. Internal. */
public final class StudyFolders {
  private StudyFolders() {}

  /**
   * The results by their subfolders' names, or the location's own by its study's name.
   *
   * @throws InputException if there are none, or the job of one has not finished
   */
  public static SortedMap<String, ResultFolder> open(
      String location, Map<String, String> settings) {
    Folder parent = Folder.at(location, settings);
    SortedMap<String, ResultFolder> studies = new TreeMap<>();
    try {
      if (!holdsStudy(parent)) {
        for (FileStatus child : parent.list()) {
          String name = child.getPath().getName();
          if (child.isDirectory() && holdsStudy(parent.child(name))) {
            studies.put(name, ResultFolder.open(location + "/" + name, settings));
          }
        }
      }
    } catch (IOException e) {
      throw Location.of(location)
          .error("The folder cannot be read: " + JobFailure.firstLine(e.getMessage()));
    }
    if (studies.isEmpty()) {
      ResultFolder only = ResultFolder.open(location, settings);
      studies.put(only.manifest().name(), only);
    }
    return studies;
  }

  private static boolean holdsStudy(Folder folder) throws IOException {
    return folder.has(Manifest.FILE) || Store.isIn(folder);
  }
}
