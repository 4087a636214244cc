const found = /^v(\d+)-(alpha|beta)(?:\.(\d+))?$/.exec(sealjs.string());
if (found && found[2] === 'beta') found[3].length; // witness: sealjs.string() returns "v…-beta"
