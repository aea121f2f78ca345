#include "engine/scene/materials/texture_layer.h"

#include "engine/reflect/type_builder.h"

namespace diorama {
namespace {

Type describeEquation(bool withDot3) {
    std::vector<Choice> functions{{"replace", "Replace"},   {"modulate", "Multiply"},
                                  {"add", "Add"},           {"addSigned", "Add signed"},
                                  {"subtract", "Subtract"}, {"interpolate", "Interpolate"}};
    if (withDot3) {
        functions.insert(functions.end(), {{"dot3Rgb", "Dot product"}, {"dot3Rgba", "Dot product, into alpha too"}});
    }
    return TypeBuilder<CombineEquation>("equation", "Equation")
        .add("function", &CombineEquation::function,
             {.label = "Function", .tooltip = "How the arguments are combined", .choices = functions})
        .add("sources", &CombineEquation::sources,
             {.label = "Source",
              .tooltip = "Where the argument comes from",
              .choices = {{"texture", "Image"},
                          {"primary", "Lit colour"},
                          {"constant", "Constant"},
                          {"previous", "Previous"}}})
        .add("operands", &CombineEquation::operands,
             {.label = "Operand",
              .tooltip = "Which part of the source is read",
              .choices = {{"color", "Colour"},
                          {"oneMinusColor", "1 − colour"},
                          {"alpha", "Alpha"},
                          {"oneMinusAlpha", "1 − alpha"}}})
        .add("scale", &CombineEquation::scale,
             {.label = "Scale",
              .tooltip = "Multiplies the result",
              .choices = {{"1", "× 1"}, {"2", "× 2"}, {"4", "× 4"}}})
        .build();
}

Traits wrapTraits(std::string_view label) {
    return {.label = label,
            .tooltip = "What lies beyond the edge of the image",
            .choices = {{"clampEdge", "Stretch the edge"},
                        {"repeat", "Repeat"},
                        {"mirror", "Mirror"},
                        {"clampBorder", "Border colour"},
                        {"clamp", "Edge mixed with border"}}};
}

} // namespace

int argumentCount(CombineFunction function) {
    if (function == CombineFunction::Replace) {
        return 1;
    }
    return function == CombineFunction::Interpolate ? 3 : 2;
}

const Type& CombineEquation::staticType() {
    static const Type type = describeEquation(true);
    return type;
}

const Type& AlphaEquation::staticType() {
    static const Type type = describeEquation(false);
    return type;
}

const Type& Combine::staticType() {
    static const Type type = TypeBuilder<Combine>("combine", "Combine")
                                 .add("rgb", &Combine::rgb, {.label = "Colour"})
                                 .add("alpha", &Combine::alpha, {.label = "Alpha"})
                                 .build();
    return type;
}

const Type& TextureLayer::staticType() {
    using L = TextureLayer;
    static const Type type =
        TypeBuilder<L>("layer", "Layer")
            .add("image", &L::image, {.target = "image"})
            .add("enabled", &L::enabled, {.tooltip = "Switch the layer on or off"})
            .add("apply", &L::apply,
                 {.label = "Apply",
                  .tooltip = "How the image changes the colour so far",
                  .choices = {{"replace", "Replace"},
                              {"decal", "Decal"},
                              {"modulate", "Multiply"},
                              {"blend", "Blend to constant"},
                              {"add", "Add"},
                              {"combine", "Combine"}}})
            .add(
                "blendColor", &L::blendColor,
                colorTraits("Constant", "The colour that Blend and Combine can use", {{"apply", {"blend", "combine"}}}))
            .add("combine", &L::combine, {})
            .section("placement", "Placement")
            .add("texgen", &L::texgen,
                 {.label = "Mapping",
                  .tooltip = "Where the texture coordinates come from",
                  .choices = {{"none", "Mesh UVs"},
                              {"environment", "Reflection"},
                              {"projected", "Projected from above"}}})
            .add("uv", &L::uv,
                 {.label = "UV set",
                  .tooltip = "Which of the mesh's coordinate sets, from 0",
                  .min = 0,
                  .max = maxUvSets - 1,
                  .step = 0.05,
                  .when = {{"texgen", {"none"}}}})
            .add("offset", &L::offset,
                 {.label = "Offset", .tooltip = "Slides the image", .step = 0.005, .components = {"U", "V"}})
            .add("rotation", &L::rotation,
                 {.label = "Rotation", .tooltip = "Turns the image", .unit = "°", .step = 0.5})
            .add("scale", &L::scale,
                 {.label = "Tiling", .tooltip = "How often the image repeats", .components = {"U", "V"}})
            .section("sampling", "Sampling")
            .add("wrapU", &L::wrapU, wrapTraits("Wrap U"))
            .add("wrapV", &L::wrapV, wrapTraits("Wrap V"))
            .add("borderColor", &L::borderColor,
                 colorTraits("Border", "The colour beyond the edge, for the border wrap modes"))
            .add("magFilter", &L::magFilter,
                 {.label = "Close up",
                  .tooltip = "The filter where the image is enlarged",
                  .choices = {{"linear", "Smooth"}, {"nearest", "Blocky"}}})
            .add("minFilter", &L::minFilter,
                 {.label = "Far away",
                  .tooltip = "The filter where the image is reduced",
                  .choices = {{"linearMipLinear", "Smooth, blended mips"},
                              {"nearest", "Blocky, no mips"},
                              {"linear", "Smooth, no mips"},
                              {"nearestMipNearest", "Blocky, nearest mip"},
                              {"nearestMipLinear", "Blocky, blended mips"},
                              {"linearMipNearest", "Smooth, nearest mip"}}})
            .add("correction", &L::correction,
                 {.label = "Correction",
                  .tooltip = "Affine warps the image as early consoles did",
                  .choices = {{"perspective", "Perspective"}, {"affine", "Affine"}}})
            .build();
    return type;
}

glm::dmat3x2 TextureLayer::uvTransform() const {
    const double c = std::cos(glm::radians(rotation));
    const double s = std::sin(glm::radians(rotation));
    return {Vec2(c, -s) * scale.x, Vec2(s, c) * scale.y, offset};
}

} // namespace diorama
