-- Adds the button "correct with achromat" to darktable's module for the selected images.
-- Each result is written beside its original, imported, and grouped with it.
--
-- To install, copy this file into darktable's folder lua (on Linux, ~/.config/darktable/lua),
-- and add this line to the file luarc beside that folder:
--
--     require "achromat"

local dt = require "darktable"

local LABEL = "correct with achromat"
local WINDOWS = dt.configuration.running_os == "windows"
-- Other pictures, such as HEIF and WebP, become PNGs.
local KEEPS_FORMAT = { jpg = true, jpeg = true, png = true, tif = true, tiff = true }

dt.preferences.register("achromat", "raw_result", "enum", "achromat: raw files become",
  "a linear DNG is edited like the raw file; a JPEG is finished", "linear DNG", "linear DNG", "JPEG")
dt.preferences.register("achromat", "program", "string", "achromat: program",
  "its name, or its whole path if it is not on the PATH", "achromat")

local function quoted(text)
  if not WINDOWS then
    return "'" .. text:gsub("'", "'\\''") .. "'"
  end
  -- cmd expands %NAME% even in quotes, but not with a caret in it.
  return '"' .. text:gsub("%%", '"^%%"') .. '"'
end

local function exists(path)
  local file = io.open(path, "rb")
  return file ~= nil and file:close()
end

-- The result's path, and the options that make it.
local function plan(image)
  local stem, extension = image.filename:match("^(.+)%.([^.]+)$")
  extension = (extension or ""):lower()
  local name = image.path .. "/" .. (stem or image.filename) .. ".corrected."
  if not image.is_raw and extension ~= "dng" then
    return name .. (KEEPS_FORMAT[extension] and extension or "png"), ""
  elseif dt.preferences.read("achromat", "raw_result", "enum") == "JPEG" then
    -- The camera's own JPEG may have the same stem.
    return image.path .. "/" .. image.filename .. ".corrected.jpg", "--look natural"
  end
  return name .. "dng", "--format linear-dng"
end

-- Corrects one picture, unless its result is there already. Gives nothing, or why it failed.
local function correct(image)
  local result, options = plan(image)
  if not exists(result) then
    local program = dt.preferences.read("achromat", "program", "string")
    local log = os.tmpname()
    local command = string.format("%s correct %s %s -o %s >%s 2>&1",
      quoted(program ~= "" and program or "achromat"), options,
      quoted(image.path .. "/" .. image.filename), quoted(result), quoted(log))
    dt.control.execute(WINDOWS and '"' .. command .. '"' or command)
    local said = "achromat could not be started"
    if exists(log) then
      for line in io.lines(log) do said = line end
      os.remove(log)
    end
    if not exists(result) then return said end
  end
  local imported, corrected = pcall(dt.database.import, result)
  if not imported or not corrected then return "darktable could not import " .. result end
  corrected:group_with(image)
  corrected.rating = image.rating
  corrected:make_group_leader()
end

local function correct_all(_, images)
  local job = dt.gui.create_job("achromat", true, function(cancelled) cancelled.valid = false end)
  local done, fault = 0, nil
  for index, image in ipairs(images) do
    if not job.valid then break end
    job.percent = (index - 1) / #images
    -- A result is never corrected again.
    if not image.filename:find("%.corrected%.[^.]+$") then
      local reason = correct(image)
      if reason then dt.print_error(reason) else done = done + 1 end
      fault = fault or reason
    end
  end
  job.valid = false
  dt.print(string.format("achromat corrected %d of %d%s", done, #images, fault and ". " .. fault or ""))
end

dt.gui.libs.image.register_action("achromat", LABEL, correct_all,
  "take out lens blur and colour fringes; the originals stay as they are")
dt.register_event("achromat", "shortcut", function() correct_all(nil, dt.gui.action_images) end, LABEL)
