<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.diorama.Diorama</id>
  <name>Diorama</name>
  <summary>Block out, dress and light levels for 3D games</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Diorama is a level editor. Block out a scene with brushes, dress it with kits and prefabs, inspect it from the
      front, top and side, hand it to a game engine as glTF, and export pictures of any size.
    </p>
  </description>
  <launchable type="desktop-id">org.diorama.Diorama.desktop</launchable>
  <provides>
    <binary>diorama</binary>
    <mediatype>application/x-diorama</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
