diorama_layer(pictures PUBLIC diorama_render "$<LINK_LIBRARY:WHOLE_ARCHIVE,diorama_import>" PRIVATE PkgConfig::cairo PkgConfig::isal JPEG::JPEG TIFF::TIFF)
diorama_precompile(diorama_pictures)
